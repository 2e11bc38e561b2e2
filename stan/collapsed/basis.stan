// Polynomials that are orthonormal over the visit times, by Gram-Schmidt. Sums of their products
// stay well conditioned where sums of raw powers would not. The centred columns of U follow them.
int n_basis = K_max + J;
array[n_basis] vector[V] basis;
for (j in 1:J) {
  basis[K_max + j] = (U[j] - U_mean[j]) / U_sd[j];
}
// Row j has polynomial j's coefficients of 1, t, t^2, ... in unit-free time.
matrix[K_max, K_max] powers = rep_matrix(0, K_max, K_max);
for (j in 1:K_max) {
  if (j == 1) {
    basis[1] = ones_vector(V);
    powers[1, 1] = 1;
  } else {
    basis[j] = basis[j - 1] .* (time - mean(time)) / time_unit;
    powers[j] = -mean(time) / time_unit * powers[j - 1];
    for (k in 2:j) {
      powers[j, k] += powers[j - 1, k - 1];
    }
    for (k in 1:(j - 1)) {
      real overlap = dot_product(basis[j], basis[k]) / V;
      basis[j] -= overlap * basis[k];
      powers[j] -= overlap * powers[k];
    }
    real rms = sqrt(dot_self(basis[j]) / V);
    basis[j] /= rms;
    powers[j] /= rms;
  }
}
matrix[P_max, P_max] powers_inverse = lower_inverse(powers, P_max);
