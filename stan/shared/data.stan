// The shape of the model.
int<lower=0> Q; // markers
array[Q] int<lower=1> K; // powers of time in each marker's mean: its degree + 1
array[Q] int<lower=1, upper=3> P; // random effects of each marker
int<lower=0> C; // covariate columns, dummies included
int<lower=0> J; // further columns over the visits: splines, covariates, products with time
array[Q] int<lower=0, upper=J> K_further; // how many of them each marker's mean has, after its powers
array[sum(K_further)] int<lower=1, upper=J> further_column; // which, marker by marker
array[Q] int<lower=0, upper=J> K_variance; // how many of them its log residual variance has
array[sum(K_variance)] int<lower=1, upper=J> variance_column; // which, marker by marker
int<lower=0, upper=(Q > 0)> serial; // 1 if a subject's residuals correlate over time
int<lower=0, upper=(Q > 0)> joint; // 1 if all the markers' terms of W correlate

// W = (1, each marker's random effects and then its variability, the correlations, the covariates,
// the frailty).
int<lower=0, upper=1> F; // 1 if there is a frailty: a standard normal that no marker measures
int<lower=0> n_correlations;
array[n_correlations] int<lower=1> correlation_pair; // pairs count (2,1), (3,1), (3,2), ...

// The subjects. All times are measured from the origin.
int<lower=1> N;
vector<lower=0>[N] event_time; // or the censoring time; 0 if there was no time at risk
array[N] int<lower=0, upper=1> event;
array[N] int<lower=0, upper=1> in_interval; // the event lies between event_lower and event_time
vector<lower=0>[N] event_lower; // 0 for any other subject
vector<lower=0>[N] entry_time; // 0 if at risk from the origin
array[C] vector[N] Z;
array[N] int<lower=0> n_visits;

// The visits, subject by subject and in time order.
vector[sum(n_visits)] time;
array[Q] vector[sum(n_visits)] X; // after the marker's transform; a censored value's limit
// 0 missing, 1 observed, 2 below its limit, 3 above its limit
array[Q, sum(n_visits)] int<lower=0, upper=3> status;
array[J] vector[sum(n_visits)] U; // the further columns

// The nodes of the sum that gives the chance of being event-free at entry, in SDs of log y0.
int<lower=1> nodes_each_side;
real<lower=0> node_spacing;

// The scales that both sets of priors have.
real<lower=0> beta_sd;
real<lower=0> sigma_scale;
real<lower=0> omega_shape;
real<lower=0> gamma_sd;
real<lower=0> psi_scale;
real<lower=0> correlation_rate;
real<lower=0> alpha_sd;
real<lower=0> serial_range_sd;
real<lower=0> tau_sd;
