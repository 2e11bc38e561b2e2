#!/usr/bin/env bash
# The SWAN analysis from the file to a verdict; README.md says what the file must hold.
#
#   run.sh [--data FILE] [--out DIR] [FLAGS OF jthr fit...]
#
# With --data the fit is compared with the paper's tables. Without it the synthetic cohort is fitted, and compared
# with its stored fit. `--priors paper` asks for the paper's priors. JTHR names the command, if it is not `jthr`.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
jthr=${JTHR:-jthr}
data='' out=swan-fit flags=()
while [ $# -gt 0 ]; do
  case $1 in
    --data) data=${2:?--data needs a file} && shift ;;
    --out) out=${2:?--out needs a folder} && shift ;;
    *) flags+=("$1") ;;
  esac
  shift
done

expected=$here/paper.csv
if [ -z "$data" ]; then
  echo "Using SYNTHETIC data: the results say nothing about menopause."
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  data=$scratch/synthetic.csv expected=$here/synthetic-results
  # No synthetic woman is on hormone therapy.
  awk '{ sub(/\r$/, ""); print $0 (NR == 1 ? ",ht" : ",0") }' "$here/data.csv" >"$data"
fi

"$jthr" fit "$data" --model "$here/swan.toml" --out "$out" ${flags[@]+"${flags[@]}"}

count() { sed -n '/^  "counts"/,$ s/^    "'"$1"'": \([0-9]*\),$/\1/p' "$out/run.json" | head -n 1; }
echo
echo "This sample: $(count subjects) women, $(count visits) visits, $(count censored) censored."
echo "The paper's: 976 women, 6295 visits, 59 censored."
echo

"$jthr" check "$out" --at 50,52,54
echo
"$jthr" verify "$out" "$expected"
