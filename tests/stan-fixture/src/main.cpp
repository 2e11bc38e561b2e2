// Runs a translated Stan program with Stan's own samplers: method=sample and method=log_prob.
#include <stan/model/model_header.hpp>

#include <stan/callbacks/stream_logger.hpp>
#include <stan/callbacks/stream_writer.hpp>
#include <stan/io/array_var_context.hpp>
#include <stan/io/empty_var_context.hpp>
#include <stan/io/json/json_data.hpp>
#include <stan/model/log_prob_grad.hpp>
#include <stan/services/sample/hmc_nuts_diag_e.hpp>
#include <stan/services/sample/hmc_nuts_diag_e_adapt.hpp>
#include <stan/version.hpp>

#include "arguments.hpp"

using stan::callbacks::writer;
using stan::io::var_context;
using stan::model::model_base;

model_base& new_model(var_context& data, unsigned int seed, std::ostream* messages);

static bool ends_with(const std::string& text, const std::string& end) {
  return text.size() >= end.size() && text.compare(text.size() - end.size(), end.size(), end) == 0;
}

static std::ifstream open_input(const std::string& file) {
  std::ifstream stream(file);
  if (!stream) throw std::invalid_argument("Can't open specified file, \"" + file + "\"");
  return stream;
}

static std::unique_ptr<var_context> read_json(const std::string& file) {
  if (file.empty()) return std::make_unique<stan::io::empty_var_context>();
  if (!ends_with(file, ".json")) throw std::invalid_argument(file + " is not named *.json.");
  auto stream = open_input(file);
  return std::make_unique<stan::json::json_data>(stream);
}

static int sample(model_base& model, const Arguments& args, unsigned int seed, writer& output) {
  const int warmup = args.integer("method=sample.num_warmup"), draws = args.integer("method=sample.num_samples");
  const int thin = args.integer("method=sample.thin"), refresh = args.integer("output.refresh");
  const int depth = args.integer("engine=nuts.max_depth"), id = args.integer(".id");
  const bool save_warmup = args.integer("method=sample.save_warmup"), adapt = args.integer("adapt.engaged");
  const double step = args.real("algorithm=hmc.stepsize");
  if (adapt && warmup == 0)
    throw std::invalid_argument("The number of warmup samples (num_warmup) must be greater than zero if adaptation is enabled.");
  for (const std::string key : {"num_samples", "num_warmup", "save_warmup", "thin"})
    output(key + " = " + args.text("method=sample." + key));
  output("max_depth = " + std::to_string(depth));
  output("id = " + std::to_string(id));

  // Whatever merely begins like a number is a radius: a trap that the driver must stay out of.
  std::string init_file = args.text(".init");
  double radius = 2;
  try {
    radius = std::stod(init_file);
    init_file.clear();
  } catch (const std::logic_error&) {
  }
  const auto init = read_json(init_file);
  const std::string metric_file = args.text("algorithm=hmc.metric_file");
  const auto metric = metric_file.empty()
      ? std::make_unique<stan::io::dump>(stan::services::util::create_unit_e_diag_inv_metric(model.num_params_r()))
      : read_json(metric_file);

  stan::callbacks::interrupt interrupt;
  stan::callbacks::stream_logger logger(std::cout, std::cout, std::cout, std::cerr, std::cerr);
  writer unused;
  if (!adapt)
    return stan::services::sample::hmc_nuts_diag_e(model, *init, *metric, seed, id, radius, warmup, draws, thin, save_warmup,
                                                   refresh, step, 0, depth, interrupt, logger, unused, output, unused);
  return stan::services::sample::hmc_nuts_diag_e_adapt(
      model, *init, *metric, seed, id, radius, warmup, draws, thin, save_warmup, refresh, step, 0, depth,
      args.real("adapt.delta"), args.real("adapt.gamma"), args.real("adapt.kappa"), args.real("adapt.t0"),
      args.integer("adapt.init_buffer"), args.integer("adapt.term_buffer"), args.integer("adapt.window"), interrupt, logger,
      unused, output, unused);
}

static std::vector<std::string> cells(const std::string& line) {
  std::vector<std::string> result;
  std::istringstream stream(line);
  for (std::string cell; std::getline(stream, cell, ',');) result.push_back(cell);
  return result;
}

static std::vector<double> unconstrain(const model_base& model, const var_context& values) {
  std::vector<int> integers;
  std::vector<double> point;
  model.transform_inits(values, integers, point, &std::cout);
  return point;
}

// After any leading "__" columns, the header must name the parameters in order.
static std::vector<std::vector<double>> read_points_csv(const model_base& model, const std::string& file) {
  std::vector<std::string> columns, names, header;
  std::vector<std::vector<size_t>> dimensions;
  model.constrained_param_names(columns, false, false);
  model.get_param_names(names, false, false);
  model.get_dims(dimensions, false, false);
  std::vector<std::vector<double>> points;
  size_t first = 0;
  auto stream = open_input(file);
  for (std::string line; std::getline(stream, line);) {
    if (line.empty() || line[0] == '#') continue;
    const auto row = cells(line);
    if (header.empty()) {
      header = row;
      while (first < header.size() && ends_with(header[first], "__")) first++;
      if (header.size() < first + columns.size() || !std::equal(columns.begin(), columns.end(), header.begin() + first))
        throw std::invalid_argument("Mismatch between model and fitted_parameters csv file \"" + file + "\"");
      continue;
    }
    std::vector<double> values;
    for (size_t i = 0; i < columns.size(); i++) values.push_back(std::stod(row.at(first + i)));
    points.push_back(unconstrain(model, stan::io::array_var_context(names, values, dimensions)));
  }
  return points;
}

static int log_prob(const model_base& model, const Arguments& args, writer& output) {
  const std::string constrained = args.text("method=log_prob.constrained_params");
  const std::string unconstrained = args.text("method=log_prob.unconstrained_params");
  if (constrained.empty() == unconstrained.empty())
    throw std::invalid_argument("Give either constrained_params or unconstrained_params.");
  std::vector<std::vector<double>> points;
  if (ends_with(constrained, ".csv")) points = read_points_csv(model, constrained);
  else if (!constrained.empty()) points = {unconstrain(model, *read_json(constrained))};
  else points = {read_json(unconstrained)->vals_r("params_r")};

  std::vector<std::string> header;
  model.unconstrained_param_names(header, false, false);
  for (auto& name : header) name = "g_" + name;
  header.insert(header.begin(), "lp__");
  output(header);
  for (auto& point : points) {
    if (point.size() != model.num_params_r())
      throw std::invalid_argument("Incorrect number of unconstrained parameters provided! Give one point in params_r.");
    std::vector<int> integers;
    std::vector<double> row;
    const double value = args.integer("method=log_prob.jacobian")
        ? stan::model::log_prob_grad<true, true>(model, point, integers, row, &std::cout)
        : stan::model::log_prob_grad<true, false>(model, point, integers, row, &std::cout);
    row.insert(row.begin(), value);
    output(row);
  }
  return 0;
}

int main(int argc, const char* argv[]) {
  try {
    const Arguments args(argc, argv);
    const unsigned long seed = std::stoul(args.text("random.seed"));
    if (seed > 4294967295UL) throw std::invalid_argument(std::to_string(seed) + " is not a valid value for \"seed\"");
    model_base& model = new_model(*read_json(args.text("data.file")), seed, &std::cout);

    // As in Stan 2.32 generally, a write that fails goes unnoticed: the driver has to see that rows are missing.
    std::ofstream file(args.text("output.file"));
    file.precision(args.integer("output.sig_figs"));
    stan::callbacks::stream_writer output(file, "# ");
    output("stan_version_major = " + stan::MAJOR_VERSION);
    output("stan_version_minor = " + stan::MINOR_VERSION);
    output("stan_version_patch = " + stan::PATCH_VERSION);
    output("model = " + model.model_name());
    output(args.has("method=sample") ? "method = sample" : "method = log_prob");
    return (args.has("method=sample") ? sample(model, args, seed, output) : log_prob(model, args, output)) == 0 ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << std::endl;
    return 1;
  }
}
