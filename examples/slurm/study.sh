#!/bin/sh
# Runs the paper's two-marker study on Slurm: 200 replicates in 50 jobs. Add your site's flags: study.sh --account lab
exec jthr study --design paper-q2 --replicates 200 --methods joint,tsim,tsme --out q2-study \
  --slurm --shards 50 --slurm-time 1:00:00 --slurm-mem 1G "$@"
