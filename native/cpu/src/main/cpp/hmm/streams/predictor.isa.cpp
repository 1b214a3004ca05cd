#include "hmm/streams/predictor.hpp"

namespace spoor::hmm::SPOOR_TARGET {
namespace {

// The tiles of both products fill eight registers, enough to keep the multipliers busy.
template <int kOutputs>
SPOOR_INLINE void multiply_tiles(const Real* values, int columns, int steps, const double* weights,
                                 int outputs, Real* out, Index stride) {
  constexpr int kSteps = std::min(kTile, 8 / kOutputs);
  for (int first = 0; first < steps; first += kSteps) {
    Real sums[kSteps][kOutputs];
    SPOOR_UNROLL_WIDE
    for (int cell = 0; cell < kSteps * kOutputs; ++cell) {
      sums[cell / kOutputs][cell % kOutputs] = splat<Real>(weights[cell % kOutputs]);
    }
    const double* own = weights;
    for (Index column = 0; column < columns; ++column) {
      own += outputs;
      SPOOR_UNROLL_WIDE
      for (int cell = 0; cell < kSteps * kOutputs; ++cell) {
        sums[cell / kOutputs][cell % kOutputs] +=
            values[Index{columns} * (cell / kOutputs) + column] * own[cell % kOutputs];
      }
    }
    SPOOR_UNROLL_WIDE
    for (int cell = 0; cell < kSteps * kOutputs; ++cell) {
      out[cell / kOutputs * stride + cell % kOutputs] = sums[cell / kOutputs][cell % kOutputs];
    }
    values += kSteps * columns;
    out += kSteps * stride;
  }
}

// Covers kColumns columns, after the intercept if kIntercept is 1.
template <int kIntercept, int kColumns, int kOutputs>
SPOOR_INLINE void accumulate_tile(const Real* values, int columns, int steps, const Real* in,
                                  Index stride, Real* totals, int outputs) {
  constexpr int kCells = (kIntercept + kColumns) * kOutputs;
  Real sums[kCells] = {};
  for (int t = 0; t < steps; ++t, values += columns, in += stride) {
    SPOOR_UNROLL_WIDE
    for (int cell = 0; cell < kCells; ++cell) {
      const int column = cell / kOutputs - kIntercept;
      sums[cell] += column < 0 ? in[cell % kOutputs] : in[cell % kOutputs] * values[column];
    }
  }
  SPOOR_UNROLL_WIDE
  for (int cell = 0; cell < kCells; ++cell) {
    totals[cell / kOutputs * outputs + cell % kOutputs] += sums[cell];
  }
}

template <int kIntercept, int kColumns>
void accumulate_columns(const Real* values, int columns, int steps, const Real* in, Index stride,
                        Real* totals, int outputs) {
  int output = 0;
  for (; output + 2 <= outputs; output += 2) {
    accumulate_tile<kIntercept, kColumns, 2>(values, columns, steps, in + output, stride,
                                             totals + output, outputs);
  }
  if (output < outputs) {
    accumulate_tile<kIntercept, kColumns, 1>(values, columns, steps, in + output, stride,
                                             totals + output, outputs);
  }
}

constexpr int kSparse = INT32_MIN;

// Entries whose ranges of columns overlap, such as a spline's, are stored densely if that takes few
// more columns. Returns for each entry kSparse, or what to take from its column for the dense one.
std::vector<int> choose_dense_columns(const Design& design, const Patterns& patterns,
                                      std::vector<int>& dense_columns) {
  constexpr int kColumnsWorthAnEntry = 4;
  const int width = design.width;
  std::vector<int> least(width, design.columns);
  std::vector<int> most(width, 0);
  patterns.for_each_row([&](Index row, Index /*step*/, int /*lane*/) {
    for (int entry = 0; entry < width; ++entry) {
      least[entry] = std::min(least[entry], design.entry_columns[row * width + entry]);
      most[entry] = std::max(most[entry], design.entry_columns[row * width + entry]);
    }
  });
  std::vector<int> shifts(width, kSparse);
  for (int first = 0, end = 0; first < width; first = end) {
    int from = least[first];
    int to = most[first];
    for (; end < width && least[end] <= to && most[end] >= from; ++end) {
      from = std::min(from, least[end]);
      to = std::max(to, most[end]);
    }
    if (to - from < kColumnsWorthAnEntry * (end - first)) {
      std::fill(shifts.begin() + first, shifts.begin() + end,
                from - static_cast<int>(dense_columns.size()));
      for (int column = from; column <= to; ++column) {
        dense_columns.push_back(column);
      }
    }
  }
  return shifts;
}

}  // namespace

DenseProduct::DenseProduct(Index steps, int columns, int outputs)
    : columns_(columns),
      outputs_(outputs),
      values_(steps * columns),
      weights_(Index{columns + 1} * outputs),
      sums_(weights_.size()) {}

void DenseProduct::multiply(const Chunk& chunk, Real* out, int stride) const {
  const Real* values = values_.data() + chunk.first * columns_;
  int output = 0;
  // Many columns come from beyond the cache, and a wider tile has more to do while it waits.
  for (; columns_ > 8 && output + 4 <= outputs_; output += 4) {
    multiply_tiles<4>(values, columns_, chunk.steps, &weights_[output], outputs_, out + output,
                      stride);
  }
  for (; output + 2 <= outputs_; output += 2) {
    multiply_tiles<2>(values, columns_, chunk.steps, &weights_[output], outputs_, out + output,
                      stride);
  }
  if (output < outputs_) {
    multiply_tiles<1>(values, columns_, chunk.steps, &weights_[output], outputs_, out + output,
                      stride);
  }
}

void DenseProduct::accumulate(const Chunk& chunk, const Real* in, int stride, bool with_intercept) {
  constexpr decltype(&accumulate_columns<0, 1>) kByShape[2][4] = {
      {accumulate_columns<0, 1>, accumulate_columns<0, 2>, accumulate_columns<0, 3>,
       accumulate_columns<0, 4>},
      {accumulate_columns<1, 0>, accumulate_columns<1, 1>, accumulate_columns<1, 2>,
       accumulate_columns<1, 3>}};
  const Real* values = values_.data() + chunk.first * columns_;
  for (int column = with_intercept ? -1 : 0; column < columns_; column += 4) {
    kByShape[column < 0 ? 1 : 0][std::min(4, columns_ - column) - 1](
        values + std::max(column, 0), columns_, chunk.steps, in, stride,
        sums_.data() + (column + 1) * outputs_, outputs_);
  }
}

Predictor::Predictor(const Design& design, const Patterns& patterns, int outputs, Index offset)
    : columns_(design.columns),
      outputs_(outputs),
      offset_(offset),
      vectors_(static_cast<int>(padded<Real>(outputs)) / kWidth) {
  const Index width = design.width;
  const std::vector<int> shifts = choose_dense_columns(design, patterns, dense_columns_);
  sparse_ = static_cast<int>(std::count(shifts.begin(), shifts.end(), kSparse));
  dense_ = DenseProduct(patterns.steps(), static_cast<int>(dense_columns_.size()), outputs);
  sparse_places_ = Buffer<int>(patterns.steps() * kWidth * sparse_);
  sparse_values_ = Buffer<double>(sparse_places_.size());
  sparse_weights_ = Buffer<Real>(sparse_ > 0 ? Index{columns_} * vectors_ : 0);
  sparse_sums_ = Buffer<Real>(sparse_weights_.size());
  run_starts_ = Buffer<unsigned>(patterns.steps() / kChunk + 1);
  patterns.for_each_row([&](Index row, Index step, int lane) {
    Index place = (step * kWidth + lane) * sparse_;
    for (Index entry = 0; entry < width; ++entry) {
      const int column = design.entry_columns[row * width + entry];
      const double value = design.entry_values[row * width + entry];
      if (shifts[entry] == kSparse) {
        sparse_places_[place] = column * vectors_;
        sparse_values_[place++] = value;
      } else {
        dense_.value(step, column - shifts[entry])[lane] += value;
      }
    }
  });
  const Index each_step = Index{kWidth} * sparse_;
  for (Index at = each_step; at < sparse_places_.size(); ++at) {
    if (sparse_places_[at] != sparse_places_[at - each_step] ||
        sparse_values_[at] != sparse_values_[at - each_step]) {
      run_starts_[at / each_step / kChunk] |= 1U << at / each_step % kChunk;
    }
  }
}

bool Predictor::set(const double* parameters, const bool* ruled_out) {
  bool in_range = true;
  for (int output = 0; output < outputs_; ++output) {
    const double* own = parameters + offset_ + Index{output} * columns_;
    if (ruled_out != nullptr && ruled_out[output]) {
      dense_.weights(-1)[output] = -kInfinity;
      continue;
    }
    for (int column = 0; column < columns_; ++column) {
      in_range &= abs(own[column]) <= kLargestCoefficient;
    }
    for (int column = -1; column < dense_.columns(); ++column) {
      dense_.weights(column)[output] = own[column < 0 ? 0 : dense_columns_[column]];
    }
    for (int column = 0; sparse_ > 0 && column < columns_; ++column) {
      sparse_weights_[column * vectors_ + output / kWidth][output % kWidth] = own[column];
    }
  }
  dense_.clear_sums();
  std::fill(sparse_sums_.begin(), sparse_sums_.end(), Real{});
  return in_range;
}

template <class Visit>
SPOOR_INLINE void Predictor::for_each_sparse_run(const Chunk& chunk, Visit visit) const {
  const Index each_step = Index{kWidth} * sparse_;
  for (int first = 0; each_step > 0 && first < outputs_; first += kWidth) {
    split_into_runs(chunk, run_starts_[chunk.first / kChunk], [&](int from, int to) SPOOR_BODY {
      const Index at = (chunk.first + from) * each_step;
      visit(first, from, to, &sparse_places_[at], &sparse_values_[at]);
    });
  }
}

void Predictor::predict(const Chunk& chunk, Real* out, int stride) const {
  dense_.multiply(chunk, out, stride);
  const Index entries = sparse_;
  for_each_sparse_run(chunk, [&](int first, int from, int to, const int* places,
                                 const double* values) SPOOR_BODY {
    const Real* weights = &sparse_weights_[first / kWidth];
    Real square[kWidth] = {};
    for (Index entry = 0; entry < entries; ++entry) {
      SPOOR_UNROLL_WIDE
      for (int lane = 0; lane < kWidth; ++lane) {
        square[lane] += weights[places[lane * entries + entry]] * values[lane * entries + entry];
      }
    }
    transpose(square);
    SPOOR_UNROLL_WIDE
    for (int index = 0; index < kWidth; ++index) {
      for (Index t = from; first + index < outputs_ && t < to; ++t) {
        out[t * stride + first + index] += square[index];
      }
    }
  });
}

void Predictor::pull_back(const Chunk& chunk, const Real* in, int stride) {
  dense_.accumulate(chunk, in, stride, true);
  const Index entries = sparse_;
  for_each_sparse_run(
      chunk, [&](int first, int from, int to, const int* places, const double* values) SPOOR_BODY {
        Real* sums = &sparse_sums_[first / kWidth];
        Real square[kWidth] = {};
        for (Index t = from; t < to; ++t) {
          SPOOR_UNROLL_WIDE
          for (int index = 0; index < kWidth; ++index) {
            square[index] += in[t * stride + first + index];
          }
        }
        transpose(square);
        for (Index entry = 0; entry < entries; ++entry) {
          SPOOR_UNROLL_WIDE
          for (int lane = 0; lane < kWidth; ++lane) {
            sums[places[lane * entries + entry]] += square[lane] * values[lane * entries + entry];
          }
        }
      });
}

void Predictor::write_gradient(double* gradient) const {
  for (int output = 0; output < outputs_; ++output) {
    double* own = gradient + offset_ + Index{output} * columns_;
    for (int column = 0; column < columns_; ++column) {
      own[column] =
          sparse_ > 0 ? sparse_sums_[column * vectors_ + output / kWidth][output % kWidth] : 0;
    }
    for (int column = -1; column < dense_.columns(); ++column) {
      own[column < 0 ? 0 : dense_columns_[column]] += dense_.sum(column, output);
    }
  }
}

}  // namespace spoor::hmm::SPOOR_TARGET
