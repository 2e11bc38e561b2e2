array[N] vector[n_terms] term_score; // the random effects and the variabilities, whitened
array[N] vector[F] frailty;
array[M] vector<lower=0, upper=1>[N] half_cosine; // (c + 1) / 2
vector<lower=0>[n_censored] past_limit; // in SDs of the marker; by visit and then marker
