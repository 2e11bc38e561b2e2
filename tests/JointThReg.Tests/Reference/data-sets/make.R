# Writes a small synthetic table with haven, and beside each file what haven reads from it. Run in this folder, in a UTF-8 locale.
library(haven)

plain <- data.frame(
  id = c(1, 2, 123456789012, 4, 5),
  value = c(0.1, -1 / 3, NA, 1e-30, 98765.4321e10),
  small = c(-127L, 0L, 100L, NA, 32741L),
  day = as.Date(c("1959-12-31", "2020-02-29", NA, "1960-01-01", "1899-07-04")),
  moment = as.POSIXct(c("2020-01-31 14:30:05", NA, "1950-06-01 23:59:59", "2001-09-09 01:46:40", "1960-01-01 00:00:01"), tz = "UTC"),
  town = c("Zürich", "", "São Paulo", "東京", "two  spaces")
)
long <- function(width) {
  cbind(plain, a_name_of_more_than_8_letters = c(substr(strrep("0123456789 ", 300), 1, width), "", "x", "y", "x"))
}

stata <- long(2100)
stata$value[4] <- tagged_na("z")
stata$small <- labelled(stata$small, c(lowest = -127L, nothing = 0L))

spss <- long(760)
spss$value <- labelled_spss(spss$value, c(tenth = 0.1), na_values = -1 / 3, na_range = c(1e10, Inf))
spss$small <- labelled_spss(as.numeric(spss$small), c(lowest = -127, nothing = 0), na_values = c(100, 7, 8))
spss$grade <- labelled_spss(c("A", "X", "B", "A", "B"), c(Unknown = "X"), na_values = "X")

sas <- long(190)
sas$value[4] <- tagged_na("Z")

keep <- function(file, read) {
  table <- read(file)
  table[] <- lapply(table, function(x) {
    text <- if (is.character(x) || inherits(x, c("Date", "POSIXct"))) format(as.character(zap_labels(x)), justify = "none")
            else sprintf("%.17g", as.numeric(zap_labels(x)))
    ifelse(is.na(x), "", text)
  })
  write.csv(table, paste0(file, ".csv"), row.names = FALSE, quote = FALSE)
  connection <- gzfile(paste0(file, ".gz"), "wb")
  writeBin(readBin(file, "raw", file.size(file)), connection)
  close(connection)
  invisible(file.remove(file))
}

for (version in c(8, 10, 12, 13, 14, 15)) {
  file <- sprintf("stata-%d.dta", version)
  table <- stata
  if (version < 13) table$a_name_of_more_than_8_letters <- NULL
  if (version < 14) table$town <- iconv(table$town, "UTF-8", "ASCII", sub = "_")
  write_dta(table, file, version = version)
  keep(file, read_dta)
}
for (compress in c("none", "byte", "zsav")) {
  file <- sprintf("spss-%s.sav", compress)
  write_sav(spss, file, compress = compress)
  keep(file, read_sav)
}
write_xpt(plain, "sas-5.xpt", version = 5, name = "PLAIN")
keep("sas-5.xpt", read_xpt)
attr(sas$value, "label") <- "A label of more than forty letters, which has a record of its own"
write_xpt(sas, "sas-8.xpt", version = 8, name = "LONG")
keep("sas-8.xpt", read_xpt)
write_sas(sas, "sas.sas7bdat")
keep("sas.sas7bdat", read_sas)
