#!/bin/sh
# Feeds status.xml once a second, on any Linux machine.
#
#     ./status.sh | glowtext screen status.xml
last_busy=0 last_idle=0

while :; do
    # Linux counts the processors' ticks since boot, so only the growth since the last look tells of now.
    read -r _ user nice system idle iowait irq softirq steal _ </proc/stat
    busy=$((user + nice + system + irq + softirq + steal)) idle=$((idle + iowait))
    ticks="busy=$((busy - last_busy))
idle=$((idle - last_idle))"
    last_busy=$busy last_idle=$idle

    read -r load _ </proc/loadavg
    read -r uptime _ </proc/uptime
    address=$({ hostname -I || hostname -i; } 2>/dev/null)

    # Lines that are written together are drawn together.
    printf '%s\n' "$ticks" "host=$(uname -n)" "address=${address%% *}" "load=$load" "uptime=$uptime" \
        "$(sed -n '/^Mem/ s/: */=/p' /proc/meminfo)" "disk=$(df -P / | awk 'NR == 2 { print $5 }')" \
        "temp=$(cat /sys/class/thermal/thermal_zone0/temp 2>/dev/null)" || exit
    sleep 1
done
