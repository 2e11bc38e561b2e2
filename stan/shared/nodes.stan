vector[2 * each_side + 1] node;
vector[2 * each_side + 1] node_weight;
for (j in 1:rows(node)) {
  node[j] = (j - 1 - each_side) * node_spacing;
  node_weight[j] = exp(-0.5 * square(node[j]));
}
node_weight /= sum(node_weight);
