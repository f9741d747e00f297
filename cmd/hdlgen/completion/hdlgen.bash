# Completes hdlgen in bash. In ~/.bashrc: eval "$(hdlgen completion bash)"
_hdlgen() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    COMPREPLY+=("$word")
  done <<END
$("${1/#\~/$HOME}" completion words -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
END
  [ -n "${COMPREPLY[0]}" ] || COMPREPLY=()
}
complete -o default -F _hdlgen hdlgen
