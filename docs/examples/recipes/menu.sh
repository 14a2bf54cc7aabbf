#!/bin/bash
# Feeds menu.xml a menu of its arguments. The keys j and k move, and Enter chooses.
#
#     ./menu.sh Play Stop Settings 'Power off' | glowtext screen menu.xml
choices=("$@") cursor=0

(IFS=';' && echo "choices=${choices[*]}")
while echo "cursor=$cursor" && read -rsn1 key; do
    case $key in
    j) cursor=$((cursor < $# - 1 ? cursor + 1 : cursor)) ;;
    k) cursor=$((cursor > 0 ? cursor - 1 : 0)) ;;
    '') echo "chosen=${choices[cursor]}" ;; # Act on the choice here.
    esac
done
