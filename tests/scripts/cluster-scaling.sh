#!/usr/bin/env bash
# Times the same search as one one-thread node, two one-thread nodes and one two-thread process. Needs two idle cores.
# Fails unless two nodes reach 90% of the process's speed and 1.7 times one node's.
#
#   tests/scripts/cluster-scaling.sh [--delay MS] [STUDY [GENERATIONS [ROUNDS]]]
#
# --delay also times two nodes that are so many milliseconds apart each way, which must reach 1.5 times one node's speed.
# That needs root, iproute2, vde-switch and vde-wirefilter.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
delay=
if [[ ${1:-} == --delay ]]; then
  delay=$2
  shift 2
fi
study=${1:-$root/examples/north-bank/study.yaml}
generations=${2:-600}
rounds=${3:-3}
work=$(mktemp -d)
namespaces=()
clean_up() {
  for name in "${namespaces[@]}"; do
    ip netns pids "$name" | xargs -r kill
    ip netns delete "$name"
  done
  rm -rf "$work"
}
trap clean_up EXIT
if [[ -z ${WINDISLANDS:-} ]]; then
  dotnet publish "$root/src/WindIslands.Cli" -c Release -o "$work/bin" --nologo -v quiet
  export WINDISLANDS=$work/bin/windislands
fi

# Two network namespaces that reach only each other. Their taps are joined by wirefilter, which needs no kernel module.
link_namespaces() {
  for side in 1 2; do
    ip netns add "windislands-$$-$side"
    namespaces+=("windislands-$$-$side")
    ip -n "${namespaces[-1]}" tuntap add wire mode tap
    ip -n "${namespaces[-1]}" address add "10.78.0.$side/24" dev wire
    ip -n "${namespaces[-1]}" link set wire up
    ip -n "${namespaces[-1]}" link set lo up
  done
  ip netns exec "${namespaces[0]}" vde_switch --daemon --hub --tap wire --sock "$work/hub" </dev/null >&2
  ip netns exec "${namespaces[1]}" setsid -f sh -c "sleep infinity | wirefilter -v $work/hub:tap://wire -d $delay" </dev/null >/dev/null
  "$WINDISLANDS" certificate "$work/cluster.pfx" >/dev/null 2>&1
}

# Takes what `windislands run` does.
run_apart() {
  local options=(--threads 1 --certificate "$work/cluster.pfx")
  ip netns exec "${namespaces[1]}" "$WINDISLANDS" node --join 10.78.0.1:7000 "${options[@]}" 2>/dev/null &
  ip netns exec "${namespaces[0]}" "$WINDISLANDS" run "$@" --listen 10.78.0.1:7000 --min-nodes 2 "${options[@]}" || return
  kill $!
  wait $! || true
}

# Appends the search's seconds to a list, and checks that every way gives one layout.
measure() {
  local name=$1
  shift
  "$@" "$study" --generations "$generations" --out "$work/run" --json 2>"$work/log" >"$work/json" ||
    { cat "$work/log" >&2; exit 1; }
  grep -o '"seconds": *[0-9.]*' "$work/json" | grep -o '[0-9.]*$' >>"$work/$name"
  grep -o 'Shares of the work.*' "$work/log" >&2 || true
  [[ -f $work/layout.csv ]] || cp "$work/run/layout.csv" "$work"
  cmp "$work/layout.csv" "$work/run/layout.csv"
  rm -r "$work/run"
}
median() { sort -g "$work/$1" | sed -n "$(((rounds + 1) / 2))p"; }

[[ -z $delay ]] || link_namespaces
for ((round = 1; round <= rounds; round++)); do
  echo "round $round of $rounds" >&2
  THREADS=1 measure one "$root/deploy/local-cluster.sh" 1
  measure process "$WINDISLANDS" run --threads 2
  THREADS=1 measure two "$root/deploy/local-cluster.sh" 2
  [[ -z $delay ]] || measure apart run_apart
done

awk -v one="$(median one)" -v two="$(median two)" -v process="$(median process)" -v delay="$delay" -v apart="${delay:+$(median apart)}" 'BEGIN {
  printf "one one-thread node      %6.1f s\none two-thread process   %6.1f s\ntwo one-thread nodes     %6.1f s\n", one, process, two
  printf "two nodes run at %.0f%% of the process and %.2f times one node\n", 100 * process / two, one / two
  if (delay != "") printf "%s ms apart they take %.1f s, and run at %.2f times one node\n", delay, apart, one / apart
  exit !(process / two >= 0.9 && one / two >= 1.7 && (delay == "" || one / apart >= 1.5))
}'
