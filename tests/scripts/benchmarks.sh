#!/usr/bin/env bash
# Regenerates the product's figures in docs/benchmarks.md. Needs two idle cores and the reference studies.
#
#   tests/scripts/benchmarks.sh [PART...]
#
# The parts are listed at the end. All run by default, which takes several hours.
#
# STUDIES is the folder of the reference studies, and WINDISLANDS a published program to use in place of a new one.
# FULL=1 gives the layouts their targets' whole time, SEEDS is the number of seeds for the islands, and GENERATIONS the
# length of the search on simulated nodes.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
export STUDIES=${STUDIES:-$root/../shared/studies}
[[ -d $STUDIES ]] || { echo "The reference studies are not in $STUDIES. Set STUDIES to their folder." >&2; exit 2; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [[ -z ${WINDISLANDS:-} ]]; then
  dotnet publish "$root/src/WindIslands.Cli" -c Release -o "$work/bin" --nologo -v quiet
  WINDISLANDS=$work/bin/windislands
fi

# search STUDY OPTION...: leaves the result in $work/json.
search() {
  rm -rf "$work/run"
  "$WINDISLANDS" run "$@" --out "$work/run" --json >"$work/json" 2>"$work/log" || { cat "$work/log" >&2; exit 1; }
}
figure() { grep -m1 -oE "^  \"$1\": *[0-9.E+-]+" "$work/json" | awk '{ print $2 }'; }

# seeds LABEL COUNT STUDY OPTION...: one line of statistics over so many seeds.
seeds() {
  local label=$1 count=$2
  shift 2
  for ((seed = 1; seed <= count; seed++)); do
    search "$@" --seed "$seed"
    echo "$(figure aep_mwh) $(figure evaluations) $(figure generations)"
  done | sort -g | awk -v label="$label" '
    { mwh[NR] = $1; sum += $1; squares += $1 * $1; evaluations += $2; generations += $3 }
    END { printf "%-44s median %.0f  worst %.0f  best %.0f  mean %.0f  deviation %.0f  %.0f M evaluations  %.0f generations\n", label,
      mwh[int((NR + 1) / 2)], mwh[1], mwh[NR], sum / NR, sqrt((squares - sum * sum / NR) / (NR - 1) + 1e-2), evaluations / NR / 1e6, generations / NR }'
}

kernel() {
  dotnet run -c Release --project "$root/tests/WindIslands.Benchmarks" -- --filter '*' --artifacts "$work/kernel" | grep -E '^\|' | awk '!seen[$0]++'
}

speed() {
  rate() { search "$STUDIES/iea37-case4.yaml" --time 15s --threads "$1"; awk "BEGIN { print $(figure evaluations) / $(figure seconds) }"; }
  awk -v one="$(rate 1)" -v two="$(rate 2)" -v plain="$(DOTNET_EnableHWIntrinsic=0 rate 1)" 'BEGIN {
    printf "evaluations a second: %.0f on one thread, %.0f on two (%.2f times), %.0f without vectors (%.1f times fewer)\n", one, two, two / one, plain, one / plain }'
  for vertices in 12 10000; do
    awk -v n=$vertices 'BEGIN { print "x,y"; for (i = 0; i < n; i++) {
      a = 6.283185307 * i / n; r = 5000 + 400 * sin(5 * a) + 2 * (i % 2); printf "%.2f,%.2f\n", r * cos(a), r * sin(a) } }' >"$work/boundary.csv"
    search "$STUDIES/iea37-case3.yaml" --time 5s --set layout= --set turbines=25 --set "site.boundary={file: $work/boundary.csv, setback: 0}"
    echo "a boundary of $vertices vertices: $(figure evaluations) evaluations in $(figure seconds) s"
  done
  local TIMEFORMAT="evaluate of Horns Rev, ten whole processes: %R s"
  time for _ in {1..10}; do "$WINDISLANDS" evaluate "$STUDIES/hornsrev1-gaussian.yaml" >/dev/null; done
}

layouts() {
  while read -r study time full; do
    [[ -z ${FULL:-} ]] || time=$full
    seeds "$study $time" 3 "$STUDIES/$study.yaml" --time "$time" --threads 2
  done <<'ROWS'
iea37-16 30s 30s
iea37-36 20s 60s
iea37-64 12s 60s
iea37-case3 6s 60s
hornsrev1-gaussian 20s 2m
iea37-case4 40s 5m
iea740-irregular 25s 5m
ROWS
}

projects() {
  for study in hornsrev1-turbopark hornsrev1-niayifar two-types ridge hornsrev-cluster ridge-permit iea740-lattice; do
    seeds "$study 60s" 3 "$STUDIES/projects/$study.yaml" --time 60s --threads 2
  done
}

permits() {
  for study in hornsrev1-class ridge-class ridge-consent; do
    seeds "$study 60s" 3 "$STUDIES/permits/$study.yaml" --time 60s --threads 2
  done
}

# Every best known network that may bend, and is branched or radial. The list is beside the studies' data.
networks() {
  local separation=$1
  awk -F, '$4 == "detours" && $6 != "" && ($3 == "branched" || $3 == "radial") { print $1, $2, $3, $5, $6 }' "$STUDIES/../data/cables/best.csv" |
    while read -r farm capacity topology limit best; do
      local data=$STUDIES/../data/cables/$farm feeders=
      if [[ $limit == minimum ]]; then
        local each=$((capacity * ($(wc -l <"$data/substations.csv") - 1)))
        feeders=$((($(wc -l <"$data/turbines.csv") - 1 + each - 1) / each))
      fi
      local start=$EPOCHREALTIME
      "$WINDISLANDS" evaluate "$STUDIES/cables/$farm.yaml" --json --set "cables.types=[{turbines: $capacity}]" \
        --set "cables.topology=$topology" --set "cables.feeders=$feeders" --set "cables.separation=$separation" \
        >"$work/json" 2>"$work/log" || { cat "$work/log" >&2; exit 1; }
      echo "$farm $(figure turbines) $capacity $topology $best $(figure cable_m) $start $EPOCHREALTIME $(grep -c '"kind": "cable-' "$work/json")"
    done | awk '
      { over = 100 * ($6 / $5 - 1); sum += over; if (over > most) most = over; breaches += $9
        printf "%-22s %3d turbines, %2d a feeder, %-8s %+.2f%%  %.1f s\n", $1, $2, $3, $4, over, $8 - $7 }
      END { printf "%d networks: %+.2f%% on average, %+.2f%% at most, %d breaches\n", NR, sum / NR, most, breaches }'
}

cables() {
  for separation in 0 50; do
    echo "cables.separation: $separation m"
    networks $separation
  done
  for plant in regular irregular; do
    "$WINDISLANDS" evaluate "$STUDIES/cables/iea740-$plant.yaml" --json --set cables.clearance=50 \
      --set 'cables.types=[{turbines: 3, per_metre: 206}, {turbines: 5, per_metre: 287}, {turbines: 7, per_metre: 406}]' >"$work/json"
    echo "iea740-$plant: $(figure cable_cost) euros"
  done
  search "$STUDIES/projects/bank-1000.yaml" --generations 1 --islands 1 --set search.memetic.offspring=1
  local TIMEFORMAT='routing 1,000 turbines: %R s'
  time "$WINDISLANDS" evaluate "$STUDIES/projects/bank-1000.yaml" --layout "$work/run/layout.csv" \
    --set 'cables={substations: 8, types: [{turbines: 8}]}' | grep -E 'Cable|Feasible'
}

# A search for energy alone routes its result afterwards.
lcoe() {
  for zone in north:33 mid:33 south:34; do
    for objective in lcoe energy; do
      for seed in 1 2 3; do
        search "$STUDIES/projects/iea2200-${zone%:*}.yaml" --time 60s --threads 2 --seed $seed \
          --set layout= --set "turbines=${zone#*:}" --set "objectives=[$objective]"
        figure lcoe
      done | sort -g | xargs printf "${zone%:*}, searched for $objective: best %.4f, median %.4f, worst %.4f\n"
    done
  done
}

# A late exclusion over each turbine in turn, of the published design and of a lattice.
revisions() {
  local study=$STUDIES/projects/iea2200-south.yaml
  "$WINDISLANDS" evaluate "$study" --out "$work/published" >/dev/null
  search "$study" --set pattern=lattice --generations 150
  mv "$work/run" "$work/lattice"
  for old in published: lattice:lattice; do
    local folder=$work/${old%:*} before
    cp "$folder/result.json" "$work/json"
    before=$(figure lcoe)
    tail -n +2 "$folder/layout.csv" | while IFS=, read -r x y _ _ name _; do
      search "$study" --revise "$folder" --set "pattern=${old#*:}" --generations 3 --islands 2 \
        --set "site.exclusions={circle: {center: {x: $x, y: $y}, radius: 200}}"
      awk -v label="${old%:*} $name" -v before="$before" -v after="$(figure lcoe)" '
        /^    "/ { list = $1 }
        list == "\"moved\":" && /"metres"/ { moved++ }
        list == "\"cables_changed\":" && /^      "/ { cables++ }
        END { printf "%s: %d moved, %d cables changed, %+.3f%%\n", label, moved, cables, 100 * (after / before - 1) }' "$work/json"
    done
  done
}

# Dwellings all round the ridge, near enough for their limits to bind.
receptors() {
  awk 'BEGIN { print "x,y"; srand(1); for (i = 0; i < 2000; i++) {
    a = 6.283185307 * rand(); r = 1300 + 500 * rand(); printf "%.1f,%.1f\n", 263825 + r * cos(a), 6505675 + r * sin(a) } }' >"$work/dwellings.csv"
  for noise in '' "{receptors: $work/dwellings.csv, limit: 45}"; do
    search "$STUDIES/projects/ridge.yaml" --time 15s --threads 2 --set "noise=$noise"
    echo "${noise:+with 2,000 receptors: }$(figure evaluations) evaluations, $(figure generations) generations, $(figure aep_mwh) MWh"
  done
}

# A WRG of a million points with twelve sectors, round the onshore example. It needs GNU time.
grid() {
  awk 'BEGIN { print "1000 1000 402000 5721000 25"; srand(1)
    for (j = 0; j < 1000; j++) for (i = 0; i < 1000; i++) {
      line = sprintf("GridPoint %10.1f%10.1f%8d%5d%5.2f%6.3f%15d%3d", 402000 + 25 * i, 5721000 + 25 * j, 200, 100, 7.5, 2.1, 0, 12)
      for (s = 0; s < 12; s++)
        line = line sprintf("%4d%4d%5d", 60 + 4 * s + 3 * rand(), 75 + 9 * sin(i / 31 + s) * cos(j / 43) + 2 * rand(), 205 + 9 * rand())
      print line } }' >"$work/million.wrg"
  env time -f 'evaluate with a million points: %e s, %M kB' \
    "$WINDISLANDS" evaluate "$root/examples/hare-hills/study.yaml" --set "wind.file=$work/million.wrg" >/dev/null

  local address=127.0.0.1:${PORT:-7422}
  timeout 10m "$WINDISLANDS" node --join "$address" --threads 1 2>"$work/worker.log" &
  local worker=$!
  search "$root/examples/hare-hills/study.yaml" --set "wind.file=$work/million.wrg" --time 40s --threads 1 \
    --listen "$address" --min-nodes 2
  kill "$worker"
  wait "$worker" || true
  grep -E 'placed|Shares' "$work/log"
  echo "on two nodes: $(figure generations) generations, $(figure aep_mwh) MWh"
  stat -c '%y %s %n' "$work"/run/checkpoint*
}

# Horns Rev 1 as built, and as optimised under two wake models, scored under all.
models() {
  local study=$STUDIES/projects/hornsrev1-niayifar.yaml
  cp "$STUDIES/../data/hornsrev1/layout.csv" "$work/built.csv"
  for model in niayifar turbopark; do
    search "$study" --time 60s --threads 2 --set "wake={model: $model}"
    cp "$work/run/layout.csv" "$work/$model.csv"
  done
  for model in jensen park2 gaussian niayifar turbopark; do
    for layout in built niayifar turbopark; do
      "$WINDISLANDS" evaluate "$study" --set "wake={model: $model}" --layout "$work/$layout.csv" --json >"$work/json"
      echo "$layout layout under $model: $(figure aep_mwh) MWh, efficiency $(figure efficiency)"
    done
  done
}

small_farm=$STUDIES/iea740-irregular.yaml
front=$root/tests/WindIslands.Benchmarks/Sites/strait-front.yaml

# outcomes GENERATIONS STUDY OPTION...: one run's hypervolume, or else its energy, at each of a list of generations.
outcomes() {
  local marks=$1
  shift
  rm -rf "$work/run"
  for generations in $marks; do
    "$WINDISLANDS" run "$@" --generations "$generations" --resume --out "$work/run" --json >"$work/json" 2>"$work/log" ||
      { cat "$work/log" >&2; exit 1; }
    grep -oE 'hypervolume [0-9.]+' "$work/log" | tail -1 | cut -d' ' -f2 | grep . || figure aep_mwh
  done
}

# An island's generation holds the same trials in every variant, so with a core for each, equal generations take equal time.
islands() {
  for study in "$small_farm" "$front"; do
    basename "$study"
    echo "8 islands at generations 100, 200, 400 and 1,000; without migration at 1,000; 32 islands at 100; the gain of migration"
    for ((seed = 1; seed <= ${SEEDS:-6}; seed++)); do
      {
        outcomes '100 200 400 1000' "$study" --seed "$seed"
        outcomes 1000 "$study" --seed "$seed" --set search.migration.direction=none
        outcomes 100 "$study" --seed "$seed" --islands 32
      } | xargs
    done | awk '
      { print "seed " NR ": " $0; for (i = 1; i <= 7; i++) { value[NR, i] = i < 7 ? $i : $4 - $5; sum[i] += value[NR, i] } }
      END { for (i = 1; i <= 7; i++) {
        squares = 0
        for (seed = 1; seed <= NR; seed++) squares += (value[seed, i] - sum[i] / NR) ^ 2
        printf "%.7g ± %.2g%s", sum[i] / NR, sqrt(squares / (NR - 1) / NR), i < 7 ? "; " : "\n" } }'
  done
}

# gain SEEDS GENERATIONS 'OPTIONS' 'OTHER OPTIONS' STUDY OPTION...: what the other options gain, seed by seed.
gain() {
  local count=$1 generations=$2 one=$3 other=$4 options
  shift 4
  for ((seed = 1; seed <= count; seed++)); do
    for options in "$one" "$other"; do
      # shellcheck disable=SC2086
      outcomes "$generations" "$@" --seed "$seed" $options >"$work/outcome"
      # Mosetti's objective is the cost of the energy.
      if [[ $1 == mosetti-* ]]; then awk "BEGIN { printf \"%.9g\n\", $(figure aep_mwh) / $(figure cost) }"; else cat "$work/outcome"; fi
    done | xargs
  done | awk -v label="$* ($other against $one)" '
    { gain = 100 * ($2 / $1 - 1); sum += gain; squares += gain * gain }
    END { printf "%s: %+.3f ± %.3f%%\n", label, sum / NR, sqrt((squares - sum * sum / NR) / (NR - 1) / NR) }'
}

# The papers' algorithms with 30 layouts on an island, and then rings that grow from two islands to eight.
migration() {
  while read -r count generations study; do
    # shellcheck disable=SC2086
    gain "$count" "$generations" '--set search.migration.direction=none' '--islands 8' $study
    # shellcheck disable=SC2086
    gain "$count" 200 '--islands 2' '--islands 2,8@100' $study
  done <<'ROWS'
12 300 mosetti-c --algorithm ga --set search.ga.population=30
36 250 liu-4 --algorithm aga --set search.aga.population=30
36 200 kusiak-2 --algorithm spea-es --set search.spea-es.offspring=30 --set search.spea-es.parents=5 --set search.spea-es.elite=10
36 300 gokceada --algorithm moga --set search.moga.population=30
ROWS
  gain 8 75 '--islands 2' '--islands 2,8@50' iea37-36 --set search.memetic.offspring=1
  gain 10 125 '--islands 2' '--islands 2,8@100' "$small_farm" --set search.memetic.offspring=1
  gain 6 75 '--islands 2' '--islands 2,8@50' "$front" --set search.memetic.offspring=1
}

cores() {
  for study in "$small_farm" "$front" "$STUDIES/projects/bank-1000.yaml"; do
    basename "$study"
    dotnet run -c Release --project "$root/tests/WindIslands.Benchmarks" -- cores "$study" 128 1
  done
}

# Eight nodes of four cores, by virtual time. The search runs twice on one thread, with all code optimised from the start.
nodes() {
  search "$STUDIES/projects/bank-1000.yaml" --generations 0
  dotnet build "$root/tests/WindIslands.Cluster.Tests" -c Release -o "$work/simulation" --nologo -v quiet >&2
  WINDISLANDS_STUDY=$work/run/study.json WINDISLANDS_GENERATIONS=${GENERATIONS:-128} DOTNET_TieredCompilation=0 \
    "$work/simulation/WindIslands.Cluster.Tests" -explicit only -class '*.ClusterWorth' -diagnostics -noColor
}

unseen() {
  for site in moor plain strait; do
    for time in 60s 10m; do
      search "$root/tests/WindIslands.Benchmarks/Sites/$site.yaml" --time "$time" --threads 2
      echo "$site $time: $(figure aep_mwh) MWh, $(figure generations) generations"
    done
  done
}

large() {
  for study in shoal-400 shoal-noise shoal-lcoe bank-1000; do
    seeds "$study 60s" 3 "$STUDIES/projects/$study.yaml" --time 60s --threads 2
  done
}

records() {
  for study in iea37-case4 iea740-irregular; do
    search "$STUDIES/$study.yaml" --time 10m --threads 2 --seed 1
    echo "$study 10m: $(figure aep_mwh) MWh, $(figure generations) generations"
  done
}

parts=(kernel speed layouts records projects permits models cables lcoe revisions receptors grid islands migration cores nodes unseen large)
[[ $# -gt 0 ]] || set -- "${parts[@]}"
for part; do
  [[ " ${parts[*]} " == *" $part "* ]] || { echo "There is no benchmark '$part'. Use any of: ${parts[*]}." >&2; exit 2; }
  "$part"
done
