# NIMBLE's default samplers on the literal model of ../jags/joint.jags, each chain until its time is used up.
# Usage: Rscript nimble.R CPU_SECONDS CHAIN.rds...   (summarise.R pools chains)
# Building and compiling the model are not counted. The first tenth of a chain is warm-up.
suppressMessages(library(nimble))
budget <- as.numeric(commandArgs(TRUE)[1]); files <- commandArgs(TRUE)[-1]
jags <- file.path(dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE))), "..", "jags")
args <- "bili-albumin"
startOf <- function(seed) {
  args[2] <<- seed
  source(file.path(jags, "joint.R"))
  bySubject <- function(value) matrix(value, data$N, Q, byrow = TRUE)
  c(inits[!startsWith(names(inits), ".RNG")], list(beta = matrix(0, Q, 3), half = rep(0.5, Q), u = rep(0.5, data$N),
    level = bySubject(0), slope = bySubject(0), logvar = bySubject(inits$gamma)))
}
start <- startOf(1)

# NIMBLE has no ifelse, wants every index stated, and spells truncation T(distribution, from, to).
either <- nimbleFunction(run = function(holds = double(0), yes = double(0), no = double(0)) {
  returnType(double(0))
  if (holds) return(yes)
  return(no)
})
text <- grep("dinterval", readLines(file.path(jags, "joint.jags")), value = TRUE, invert = TRUE)
text <- sub("^model", "", sub("ifelse", "either", text))
text <- sub("(alpha|eta), W\\[i, \\]", sprintf("\\1[1:%1$d], W[i, 1:%1$d]", 3 * Q + C), text)
text <- sub("~ (d\\w+\\([^)]*\\)) T\\(", "~ T(\\1, ", text)
text <- gsub("\\bT\\[", "time[", text)
names(data)[names(data) == "T"] <- "time"

observed <- c("x1", "x2", "zero1", "zero2")
model <- nimbleModel(parse(text = text)[[1]], data[setdiff(names(data), c(observed, "M"))], data[observed], start)
mcmc <- buildMCMC(configureMCMC(model, monitors = watch, thin = 5, print = FALSE))
compiled <- compileNimble(model, mcmc)

clock <- function() sum(proc.time()[c("user.self", "sys.self")])
for (seed in seq_along(files)) {
  compiled$model$setInits(startOf(seed))
  begun <- clock()
  compiled$mcmc$run(100, progressBar = FALSE)
  while (clock() - begun < budget) compiled$mcmc$run(100, reset = FALSE, progressBar = FALSE)
  seconds <- clock() - begun
  draws <- as.matrix(compiled$mcmc$mvSamples)
  draws <- draws[-seq_len(nrow(draws) %/% 10), ]
  s <- sapply(watch, simplify = FALSE, function(name) array(
    t(draws[, sub("\\[.*", "", colnames(draws)) == name, drop = FALSE]), c(dim(as.array(model[[name]])), nrow(draws), 1)))
  saveRDS(list(draws = inUserUnits(s), seconds = seconds), files[seed])
}
