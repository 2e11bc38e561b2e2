# The counts that SampleRuleTests expects. Run from the repository's root.
d <- read.csv("examples/pbc/data.csv")
d$age[d$id %% 17 == 0] <- NA
d$futime[d$status == 0] <- NA

size <- function(d) c(length(unique(d$id)), nrow(d))
step <- function(name, kept, subjects = TRUE) {
  cat(name, (size(d) - size(d[kept, ])) * c(subjects, 1), "\n")
  d[kept, ]
}
d <- step("ascites=1", !d$ascites %in% 1, subjects = FALSE)
d <- step("edema=1", !d$edema %in% 1, subjects = FALSE)
# Subjects who have just lost their last row fall to the next rule.
emptied <- 312 - length(unique(d$id))
cat("emptied", emptied, "\n")
count <- function(x) ave(!is.na(x), d$id, FUN = sum)
d <- step("min_measurements", count(d$bili) >= 4 & count(d$chol) >= 4)
d <- step("drop_missing_covariates", !is.na(d$age))
end <- ifelse(is.na(d$futime), ave(d$day, d$id, FUN = max), d$futime)
first <- !duplicated(d$id)
cat("censored at the last visit", sum(is.na(d$futime[first])), "\n")
cat("left", size(d), "events", sum(d$status[first] == 2), "sum of times", sum(end[first]), "\n")
