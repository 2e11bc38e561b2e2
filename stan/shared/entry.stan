// Delayed entry: the late entrants, and evenly spaced nodes for the mean over a standard normal.
array[N] int is_late;
for (i in 1:N) {
  is_late[i] = entry_time[i] > 0;
}
int n_late = sum(is_late);
vector[n_late] t_entry = entry_time[which(is_late, 1, 1)] / event_unit;
matrix[n_late, 1 + C] late_known = known[which(is_late, 1, 1)];
int each_side = size(which(alpha_column, 2, before_correlations)) + F > 0 ? nodes_each_side : 0;
#include shared/nodes.stan

if (n_late > 0
    && size(which(append_array(alpha_column, eta_column), before_correlations + 1, before_Z)) > 0) {
  reject("A correlation is not normal, so with delayed entry it needs the rich form of this program.");
}
