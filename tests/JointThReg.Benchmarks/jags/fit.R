# An independent posterior from JAGS, in the names and units of docs/model.md.
# Usage: Rscript fit.R CASE SEED ITERATIONS OUT.rds [WARMUP]   (one chain; summarise.R pools chains)
# joint.R has the cases.
suppressMessages(library(rjags))
args <- commandArgs(TRUE)
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
source(file.path(here, "joint.R"))
warmup <- if (length(args) > 4) as.integer(args[5]) else 3000
model <- jags.model(file.path(here, "joint.jags"), data, inits, n.adapt = warmup %/% 3, quiet = TRUE)
update(model, warmup - warmup %/% 3, progress.bar = "none")
warmed <- proc.time()[["user.self"]]
s <- jags.samples(model, watch, as.integer(args[3]), thin = 5, progress.bar = "none")
seconds <- proc.time()[["user.self"]]

saveRDS(list(draws = inUserUnits(s), seconds = seconds), args[4])
cat(seconds - warmed, "\n") # CPU seconds without the warm-up
