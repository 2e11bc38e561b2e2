#!/usr/bin/env bash
# The SWAN analysis from the files to a verdict; README.md says what they must hold.
#
#   run.sh [--visits DIR --subjects FILE | --data FILE] [--out DIR] [FLAGS OF jthr fit...]
#
# With --visits or --data the fit is compared with the paper's tables. With neither the synthetic cohort is fitted, and
# compared with its stored fit. `--priors paper` asks for the paper's priors. JTHR names the command, if it is not `jthr`.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
jthr=${JTHR:-jthr}
data='' visits='' out=swan-fit flags=()
while [ $# -gt 0 ]; do
  case $1 in
    --data) data=${2:?--data needs a file} && shift ;;
    --visits) visits=${2:?--visits needs a folder} && shift ;;
    --out) out=${2:?--out needs a folder} && shift ;;
    *) flags+=("$1") ;;
  esac
  shift
done

expected=$here/paper.csv
if [ -z "$data$visits" ]; then
  echo "Using SYNTHETIC data: the results say nothing about menopause."
  visits=$here/visits expected=$here/synthetic-results
  flags+=(--subjects "$here/outcomes.csv")
fi
files=("$data")
if [ -n "$visits" ]; then
  [ -z "$data" ] || { echo "Give --visits or --data, and not both." >&2 && exit 2; }
  files=("$visits"/* --wide --id SWANID --exclude-visits HORMUSER=1)
fi

"$jthr" fit "${files[@]}" --model "$here/swan.toml" --out "$out" ${flags[@]+"${flags[@]}"}

count() { sed -n '/^  "counts"/,$ s/^    "'"$1"'": \([0-9]*\),$/\1/p' "$out/run.json" | head -n 1; }
echo
echo "This sample: $(count subjects) women, $(count visits) visits, $(count censored) censored."
echo "The paper's: 976 women, 6295 visits, 59 censored."
echo

"$jthr" check "$out" --at 50,52,54
echo
"$jthr" verify "$out" "$expected"
