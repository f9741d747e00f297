# Completes hdlgen in fish. In ~/.config/fish/config.fish: hdlgen completion fish | source
function __hdlgen_complete
    set -l before (commandline -opc)
    set -l last (commandline -ct)
    set -l program $before[1]
    set -e before[1]
    set -l found ($program completion words -- $before "$last" 2>/dev/null)
    if set -q found[1]
        printf '%s\n' $found
    else
        __fish_complete_path "$last"
    end
end
complete -c hdlgen -f -a '(__hdlgen_complete)'
