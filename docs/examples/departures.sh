#!/bin/sh
# Feeds departures.xml a timetable once a minute: a file, or a URL, which needs curl.
#
#     ./departures.sh [FILE | URL] | glowtext screen departures.xml
#
# For your operator's JSON, change the names in departures.xml. `glowtext screen --values` lists them.
timetable=${1:-$(dirname "$0")/departures.json}

while :; do
    case $timetable in
    *://*) curl --fail --silent --show-error --max-time 30 "$timetable" ;; # It may work the next time.
    *) cat "$timetable" || exit ;;
    esac
    echo || exit
    sleep 60
done
