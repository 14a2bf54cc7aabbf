#!/bin/sh
# Feeds player.xml from the Music Player Daemon. It needs mpc 0.34 or later, which finds the server by $MPD_HOST.
#
#     ./player.sh | glowtext screen player.xml
cover=$(mktemp) || exit
trap 'rm -f "$cover" "$cover.new"' EXIT
trap exit HUP INT PIPE TERM

# The picture in the song's own file, or else the cover in its folder. It is put in place whole.
fetch_cover() {
    for source in readpicture albumart; do
        mpc -q "$source" "$1" >"$cover.new" 2>/dev/null && [ -s "$cover.new" ] && mv "$cover.new" "$cover" && return
    done
    : >"$cover"
}

echo started=yes
while :; do
    status=$(mpc status 'state=%state%\nelapsed=%currenttime%\nlength=%totaltime%\nvolume=%volume%')
    tags=$(mpc current -f 'title=[%title%|%name%|%file%]\nartist=[%artist%]\nalbum=[%album%]' 2>/dev/null)
    song=$(mpc current -f '%file%' 2>/dev/null)
    [ "$song" = "${last_song-}" ] || fetch_cover "$song"
    last_song=$song
    # Lines that are written together are drawn together.
    printf '%s\n' "${tags:-title=}" "$status" "cover=$([ -s "$cover" ] && echo "$cover")" || exit
    # Wait for a change, or while a song plays, for the next second. With no server, try again in a while.
    case $status in
    state=playing*) longest_wait=0.9 ;;
    *) longest_wait=10 ;;
    esac
    timeout --foreground "$longest_wait" mpc idle player mixer >/dev/null 2>&1
    [ $? != 1 ] || sleep 5
done
