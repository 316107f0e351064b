# shellcheck shell=bash
# Completion for bash, and for zsh after "autoload -U bashcompinit && bashcompinit".
# Commands, options and cases come from the program's own help, so they are never out of date.

_kindred_words() {
  local program=${COMP_WORDS[0]/#\~/$HOME} command=() word
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ ${#command[@]} == 0 || ${command[*]} == mesh ]] && command+=("$word")
  done
  export KINDRED_NO_BUILD=1
  if [[ $1 == -* ]]; then
    "$program" "${command[@]}" --help | grep -oE -- '--[a-z][a-z-]*' | sort -u
  elif [[ ${#command[@]} == 0 || ${command[*]} == mesh ]]; then
    "$program" "${command[@]}" --help | sed -nE '/^Commands:/,$ s/^  ([a-z]+).*/\1/p'
  elif [[ ${COMP_WORDS[COMP_CWORD-1]} == --restart ]]; then
    echo auto
  elif [[ $COMP_CWORD == 2 && ${command[0]} =~ ^(run|check|cases|convergence|scaling|submit)$ ]]; then
    "$program" cases | sed -nE 's/^([a-z0-9][a-z0-9-]*)( .*|$)/\1/p'
    compgen -f -X '!*.toml' -- "$1"
  fi
}

_kindred() {
  local word current=${COMP_WORDS[COMP_CWORD]}
  COMPREPLY=()
  while IFS= read -r word; do
    [[ $word == "$current"* ]] && COMPREPLY+=("$word")
  done < <(_kindred_words "$current" 2>/dev/null)
}

complete -o default -o filenames -F _kindred kindred
