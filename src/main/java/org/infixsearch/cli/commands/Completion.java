package org.infixsearch.cli.commands;

import java.util.ArrayList;
import java.util.List;

/**
 * Writes the completion script of a {@link Syntax}, for bash and for zsh's emulation of it. The
 * script offers subcommands, options and the words of a choice. Where it offers nothing, the shell
 * offers file names.
 */
final class Completion {
  private static final String SCRIPT =
      """
      # Completion for bash and zsh. To use it: source <(infix completion)
      if [ -n "${ZSH_VERSION-}" ]; then
        type compdef >/dev/null || { autoload -U compinit && compinit; }
        autoload -U bashcompinit && bashcompinit
      fi

      _infix_complete() {
        local subcommand='' names='' choices='' valued='' offers='' offer i
        local line=${COMP_LINE:0:$COMP_POINT}
        local word=${line##* }
        COMPREPLY=()
        for ((i = 1; i < COMP_CWORD; i++)); do
          case ${COMP_WORDS[i]} in
            --) return 0 ;;
            -*) ;;
            *) subcommand=${subcommand:-${COMP_WORDS[i]}} ;;
          esac
        done
        case $subcommand in
      @CASES@
        esac
        case " $valued " in *" ${COMP_WORDS[COMP_CWORD - 1]} "*) return 0 ;; esac
        case $word in
          -*=*) offers=$choices ;;
          -*) offers=$names ;;
          *) [ -n "$subcommand" ] || offers='@SUBCOMMANDS@' ;;
        esac
        # The shell replaces only $2, which in bash begins after the '=' of --option=word.
        local kept=${word%"$2"} IFS=' '
        for offer in $offers; do
          case $offer in "$word"*) COMPREPLY+=("${offer#"$kept"}") ;; esac
        done
      }

      complete -o default -F _infix_complete infix
      """;

  private Completion() {}

  /**
   * The script, to be sourced. Names and choices go into it as they are, so must be plain words.
   */
  static String script(Syntax syntax, List<Syntax> subcommands) {
    List<String> cases = new ArrayList<>(List.of(branch("''", syntax)));
    subcommands.forEach(subcommand -> cases.add(branch(subcommand.name(), subcommand)));
    return SCRIPT
        .replace("@SUBCOMMANDS@", String.join(" ", subcommands.stream().map(Syntax::name).toList()))
        .replace("@CASES@", String.join("\n", cases));
  }

  /** Sets the names of all options, those that take the next argument, and each name=choice. */
  private static String branch(String pattern, Syntax syntax) {
    List<String> names = new ArrayList<>();
    List<String> valued = new ArrayList<>();
    List<String> choices = new ArrayList<>();
    for (Syntax.Option option : syntax.options) {
      names.addAll(option.names());
      if (option.value() == Syntax.Value.REQUIRED) {
        valued.addAll(option.names());
      } else if (option.value() == Syntax.Value.OPTIONAL) {
        for (String word : option.label().split("\\|", -1)) {
          option.names().forEach(name -> choices.add(name + "=" + word));
        }
      }
    }
    return "    %s)\n      names='%s'\n      valued='%s'\n      choices='%s' ;;"
        .formatted(
            pattern, String.join(" ", names), String.join(" ", valued), String.join(" ", choices));
  }
}
