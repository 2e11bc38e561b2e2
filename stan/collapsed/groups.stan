// A group is those visits of one subject at which the same markers were measured. A subject
// without visits has one empty group.
array[V] int group;
array[N + 1] int first_group = rep_array(1, N + 1);
// Visits with a censored value change from draw to draw, so each is also a row. So is every visit, if
// its weight depends on the parameters.
int by_visit = serial || n_tau > 0;
array[V] int is_row = rep_array(by_visit, V);
{
  int v = 0;
  for (i in 1:N) {
    array[n_visits[i]] int patterns;
    int n = 0;
    for (j in 1:n_visits[i]) {
      int pattern = 0;
      int g = 1;
      v += 1;
      for (q in 1:Q) {
        pattern = 2 * pattern + (status[q, v] > 0);
        is_row[v] = is_row[v] || status[q, v] > 1;
      }
      patterns[n + 1] = pattern;
      while (patterns[g] != pattern) {
        g += 1;
      }
      n = max(n, g);
      group[v] = first_group[i] + g - 1;
    }
    first_group[i + 1] = first_group[i] + max(n, 1);
  }
}
int G = first_group[N + 1] - 1;
array[G] int subject;
for (i in 1:N) {
  for (g in first_group[i]:(first_group[i + 1] - 1)) {
    subject[g] = i;
  }
}

// The rows are sorted by group.
int R = sum(is_row);
array[G + 1] int first_row = rep_array(0, G + 1);
for (v in which(is_row, 1, 1)) {
  first_row[group[v] + 1] += 1;
}
first_row[1] = 1;
for (g in 1:G) {
  first_row[g + 1] += first_row[g];
}
matrix[R, n_basis + Q] row_terms; // a visit's terms are its basis B, then its unit-free values
array[Q] vector[R] row_measured; // 1 or 0
vector[R] row_gap; // in median gaps
array[V] int row_of;
// Which censored value a row's marker is; one past the last if it is not censored.
array[Q, R] int row_censored = rep_array(n_censored + 1, Q, R);

// The visits are reduced to the sums of their terms' products, a column for each cell.
matrix[G, triangle(n_basis + Q)] products = rep_matrix(0, G, triangle(n_basis + Q));
array[Q] vector[G] measured = rep_array(zeros_vector(G), Q); // 1 or 0
vector[G] group_size = zeros_vector(G);
{
  array[G + 1] int next_row = first_row;
  int c = 0;
  for (v in 1:V) {
    int g = group[v];
    int r = next_row[g];
    row_vector[n_basis + Q] terms;
    group_size[g] += 1;
    for (q in 1:Q) {
      measured[q, g] = status[q, v] > 0;
      terms[n_basis + q] = status[q, v] > 0 ? (X[q, v] - X_mean[q]) / X_sd[q] : 0.0;
    }
    for (j in 1:n_basis) {
      terms[j] = basis[j, v];
    }
    for (j in 1:(n_basis + Q)) {
      for (k in 1:j) {
        products[g, cell(j, k)] += terms[j] * terms[k];
      }
    }
    if (is_row[v]) {
      next_row[g] += 1;
      row_of[v] = r;
      row_gap[r] = gap[v] / median_gap;
      row_terms[r] = terms;
      for (q in 1:Q) {
        row_measured[q, r] = measured[q, g];
        if (status[q, v] > 1) {
          c += 1;
          row_censored[q, r] = c;
        }
      }
    }
  }
}

// The serial filter's order: every subject's first visit, then every second one, and so on.
int n_turns = serial * max(n_visits);
array[n_turns + 1] int first_turn = rep_array(1, n_turns + 1);
array[serial * V] int turn_row;
array[serial * V] int turn_subject;
for (j in 1:n_turns) {
  first_turn[j + 1] = first_turn[j];
  for (i in which(n_visits, j, n_turns)) {
    turn_row[first_turn[j + 1]] = row_of[first_visit[i] + j - 1];
    turn_subject[first_turn[j + 1]] = i;
    first_turn[j + 1] += 1;
  }
}
