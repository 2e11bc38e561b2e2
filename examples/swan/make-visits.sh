#!/bin/sh
# Writes the SYNTHETIC cohort of data.csv again as visits/ and outcomes.csv. The analysis does not need this script.
set -eu
cd "$(dirname "$0")"
mkdir -p visits
awk -F, -v OFS=, '
  function visit(n, age, fsh, amh, ht,    file) {
    file = sprintf("visits/visit%02d.csv", n)
    if (!begun[n]++) print "SWANID,VISIT,AGE" n ",FSH" n ",AMH" n ",HORMUSER" n (n ? "" : ",BMI0") >file
    print $1, n, age, fsh, amh, ht (n ? "" : "," $5) >file
  }
  NR == 1 { print "SWANID,fmp_age,fmp" >"outcomes.csv"; next }
  $1 != id { id = $1; first = $2; last = -1; treated = ++women % 10; print $1, $6, $7 >"outcomes.csv" }
  {
    n = int($2 - first + 0.5)
    # Every tenth woman spends her first missed visit on hormone therapy, for the sample rules to leave out.
    if (n > last + 1 && !treated++) visit(last + 1, first + last + 1, $3 / 2, $4, 1)
    visit(last = n, $2, $3, $4, 0)
  }' data.csv
