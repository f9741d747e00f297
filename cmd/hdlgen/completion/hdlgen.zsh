#compdef hdlgen
# Completes hdlgen in zsh. In ~/.zshrc, after compinit: eval "$(hdlgen completion zsh)"
_hdlgen() {
  local -a found
  found=(${(f)"$(${~words[1]} completion words -- "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then
    compadd -M 'm:{a-zA-Z}={A-Za-z}' -a found
  else
    _files
  fi
}
if [[ $funcstack[1] == _hdlgen ]]; then
  _hdlgen "$@"
else
  compdef _hdlgen hdlgen
fi
