# Completion for scriptcrawl in zsh. In ~/.zshrc: eval "$(scriptcrawl completion zsh)"
_scriptcrawl() {
    local line="${words[1,CURRENT-1]} $QIPREFIX$PREFIX" program=${(Q)words[1]}
    local -a choices
    choices=("${(@f)$(SCRIPTCRAWL_LINE=$line ${program/#\~\//$HOME/} completion zsh --choices 2>/dev/null)}")
    if [[ $choices[1] == files ]]; then
        compset -P '*='
        _files
        return
    fi
    shift choices
    # zsh would quote the "~" of a home folder.
    if compset -P '\~/'; then choices=("${(@)choices#\~/}"); fi
    compadd -M 'm:{a-zA-Z}={A-Za-z}' -S '' -- ${(M)choices:#*[=/]}
    compadd -M 'm:{a-zA-Z}={A-Za-z}' -- ${choices:#*[=/]}
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef _scriptcrawl scriptcrawl
