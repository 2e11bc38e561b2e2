#!/bin/sh
# Fits the PBC example on Slurm, a job for each chain. Add your site's flags: fit.sh --account lab --partition short
exec jthr fit "$(dirname "$0")/../pbc/data.csv" --draws 2000 --out pbc-fit \
  --slurm --slurm-time 15 --slurm-mem 1G "$@"
