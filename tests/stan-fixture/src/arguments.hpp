// The command line as a tree of groups. A word that the open group does not know closes it, for good.
#pragma once
#include <deque>
#include <map>
#include <regex>
#include <stdexcept>
#include <string>
#include <vector>

struct Argument {
  std::string name;     // "seed" takes a value; "random" and "method=sample" open a group
  std::string initial;  // the default value
  std::string pattern;  // what a value must match; empty for a group
  std::vector<Argument> members;
};

inline Argument group(std::string name, std::vector<Argument> members) { return {name, "", "", members}; }

inline Argument grammar() {
  const std::string count = "[0-9]+", positive = "[1-9][0-9]*", flag = "[01]", text = ".+";
  const std::string real = "(?=[0.]*[1-9])[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?", share = "0\\.0*[1-9][0-9]*";
  return group("", {
    {"id", "1", count},
    {"init", "2", text},
    {"num_threads", "1", "1"},
    group("data", {{"file", "", text}}),
    group("random", {{"seed", "0", count}}),
    group("output", {{"file", "output.csv", text}, {"refresh", "100", count}, {"sig_figs", "6", "1[0-8]|[0-9]"}}),
    group("method=sample", {
      {"num_samples", "1000", count}, {"num_warmup", "1000", count}, {"save_warmup", "0", flag}, {"thin", "1", positive},
      group("adapt", {
        {"engaged", "1", flag}, {"gamma", "0.05", real}, {"delta", "0.8", share}, {"kappa", "0.75", real}, {"t0", "10", real},
        {"init_buffer", "75", count}, {"term_buffer", "50", count}, {"window", "25", count}}),
      group("algorithm=hmc", {
        group("engine=nuts", {{"max_depth", "10", positive}}),
        {"metric", "diag_e", "diag_e"}, {"metric_file", "", text}, {"stepsize", "1", real}})}),
    group("method=log_prob", {{"unconstrained_params", "", text}, {"constrained_params", "", text}, {"jacobian", "1", flag}}),
  });
}

class Arguments {
 public:
  Arguments(int argc, const char* argv[]) : words_(argv + 1, argv + argc) {
    const Argument root = grammar();
    set_defaults(root);
    read(root);
    if (!words_.empty()) throw std::invalid_argument(words_.front() + " is either mistyped or misplaced.");
    if (has("method=sample") == has("method=log_prob")) throw std::invalid_argument("A method must be specified!");
  }

  bool has(const std::string& group) const { return opened_.count(group) > 0; }

  // Keys are "group.name", with the innermost group alone: "adapt.delta", "engine=nuts.max_depth", ".id".
  const std::string& text(const std::string& key) const { return values_.at(key); }
  double real(const std::string& key) const { return std::stod(text(key)); }
  int integer(const std::string& key) const { return std::stoi(text(key)); }

 private:
  void set_defaults(const Argument& parent) {
    for (const auto& member : parent.members)
      if (member.pattern.empty()) set_defaults(member);
      else values_[parent.name + "." + member.name] = member.initial;
  }

  void read(const Argument& parent) {
    while (!words_.empty() && read_member(parent, words_.front())) {}
  }

  bool read_member(const Argument& parent, const std::string word) {
    for (const auto& member : parent.members) {
      if (member.pattern.empty() && word == member.name && opened_.emplace(word, true).second) {
        words_.pop_front();
        read(member);
        return true;
      }
      if (!member.pattern.empty() && word.rfind(member.name + "=", 0) == 0) {
        const std::string value = word.substr(member.name.size() + 1);
        if (!std::regex_match(value, std::regex(member.pattern)))
          throw std::invalid_argument(value + " is not a valid value for \"" + member.name + "\"");
        values_[parent.name + "." + member.name] = value;
        words_.pop_front();
        return true;
      }
    }
    return false;
  }

  std::deque<std::string> words_;
  std::map<std::string, std::string> values_;
  std::map<std::string, bool> opened_;
};
