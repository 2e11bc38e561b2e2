# Writes diagnostics.csv, the values that SummariesTests compares with: Rscript diagnostics.R
# Made with posterior 1.4.0. Draws/TestSeries.cs builds the same series.
library(posterior)

# The minimal standard generator is exact in doubles, so R and C# get the same numbers.
noise <- function(n, chain) {
  state <- 12345 * chain
  vapply(seq_len(n), function(i) (state <<- (state * 16807) %% 2147483647) / 2147483647 - 0.5, 0)
}
ar <- function(n, chain, phi) {
  x <- noise(n, chain)
  for (i in seq_len(n)[-1]) x[i] <- x[i] + phi * x[i - 1]
  x
}
series <- function(kind, n, chain) {
  i <- seq_len(n)
  x <- ar(n, chain, 0.3)
  switch(kind,
    sines = sin(0.37 * (i * i) + chain) + 0.5 * sin(i / 7 + chain) + chain / 10,
    mild = x,
    sticky = ar(n, chain, 0.999),
    antithetic = ar(n, chain, -0.9),
    alternating = ar(n, chain, -0.4),
    ties = floor(8 * x),
    binary = as.numeric(x > 0.2),
    skewed = 1 / (noise(n, chain) + 0.5),
    shifted = x + chain,
    scaled = x * chain * chain,
    far = x + 1e6,
    one_stuck = if (chain == 2) rep(0.1, n) else x,
    constant = rep(0.1, n),
    some_infinite = ifelse(x > 0.5, Inf, x),
    half_infinite = ifelse(x > -0.1, Inf, x),
    not_a_number = ifelse(i == 7 & chain == 1, NaN, x)
  )
}

cases <- read.table(header = TRUE, text = "
kind draws chains
sines 101 4
mild 1000 4
mild 333 3
mild 500 1
mild 77 1
mild 4 4
mild 5 2
mild 6 4
mild 7 4
mild 11 2
mild 12 4
mild 15 4
mild 20 2
sticky 200 4
sticky 6001 4
antithetic 1000 4
antithetic 13 4
alternating 400 2
ties 501 4
binary 300 4
skewed 400 4
shifted 3000 4
shifted 30 2
scaled 400 4
far 400 4
one_stuck 200 4
constant 100 4
some_infinite 200 4
half_infinite 200 4
not_a_number 50 2")

summarise <- function(kind, draws, chains) {
  x <- sapply(seq_len(chains), function(chain) series(kind, draws, chain))
  q <- quantile2(x, c(0.025, 0.5, 0.975))
  c(mean = mean(x), sd = sd(x), q, mcse_mean = mcse_mean(x), rhat = rhat(x), ess_bulk = ess_bulk(x), ess_tail = ess_tail(x))
}
values <- suppressWarnings(t(mapply(summarise, cases$kind, cases$draws, cases$chains)))
write.csv(data.frame(cases, values, row.names = NULL), "diagnostics.csv", row.names = FALSE, quote = FALSE, na = "")
