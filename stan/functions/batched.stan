// Every subject needs the same small matrix algebra. So a symmetric matrix is held as an array
// of its lower triangle's cells, row by row, each a vector with an entry for every subject.
//
// A gradient costs as the entries of all the vectors that are made. So fma does two steps in one, and a
// constant vector repeats a local variable: from a plain number Stan would make each entry anew.

int triangle(int n) {
  return (n * (n + 1)) %/% 2;
}

/** Where cell (i, j) of a symmetric matrix is held. */
int cell(int i, int j) {
  return i >= j ? triangle(i - 1) + j : triangle(j - 1) + i;
}

/**
 * The sweep operator (Goodnight 1979) on the first pivots of the n rows of [A B'; B C]. It leaves
 * C - B A^-1 B' in place of C and, if asked to invert, -A^-1 in place of A. One more element at
 * the end of the result is det A.
 */
array[] vector sweep(array[] vector cells, int n, int pivots, int invert) {
  int length = rows(cells[1]);
  array[size(cells) + 1] vector[length] result;
  array[n] vector[length] ratio;
  int last = size(result);
  for (c in 1:size(cells)) {
    result[c] = cells[c];
  }
  for (k in 1:pivots) {
    int first = invert ? 1 : k + 1;
    vector[length] pivot = result[cell(k, k)];
    vector[length] minus_inverse = -1.0 ./ pivot;
    if (k == 1) {
      result[last] = pivot;
    } else {
      result[last] .*= pivot;
    }
    for (i in first:n) {
      if (i != k) {
        ratio[i] = result[cell(i, k)] .* minus_inverse;
        for (j in first:i) {
          if (j != k) {
            result[cell(i, j)] = fma(ratio[i], result[cell(j, k)], result[cell(i, j)]);
          }
        }
      }
    }
    if (invert) {
      for (i in 1:n) {
        if (i == k) {
          result[cell(k, k)] = minus_inverse;
        } else {
          result[cell(i, k)] = -ratio[i];
        }
      }
    }
  }
  return result;
}

/** The weighted sums of runs of x, where run r is from first[r] to first[r + 1] - 1. */
vector weighted_run_sums(vector x, data vector weights, array[] int first) {
  int n = rows(x);
  return csr_matrix_times_vector(size(first) - 1, n, weights, linspaced_int_array(n, 1, n), first, x);
}

vector run_sums(vector x, array[] int first) {
  return weighted_run_sums(x, rep_vector(1, rows(x)), first);
}

/** Each subject's sum over its groups, of which it has at least one. */
vector subject_sums(vector x, array[] int first_group) {
  if (rows(x) == size(first_group) - 1) {
    return x;
  }
  return run_sums(x, first_group);
}
