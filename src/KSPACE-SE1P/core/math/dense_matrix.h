// SPDX-License-Identifier: GPL-2.0-or-later

// Small dense matrices. Eigen does the work, and only the source file has to compile it.

#ifndef SE1P_DENSE_MATRIX_H
#define SE1P_DENSE_MATRIX_H

#include <optional>
#include <vector>

namespace se1p {

class DenseMatrix {
 public:
  /// It is filled with zeros.
  explicit DenseMatrix(std::size_t rows = 0, std::size_t columns = 0) :
      rows_(rows), columns_(columns), values_(rows * columns)
  {
  }

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  double &operator()(std::size_t row, std::size_t column) { return values_[column * rows_ + row]; }
  double operator()(std::size_t row, std::size_t column) const
  {
    return values_[column * rows_ + row];
  }

  DenseMatrix operator*(const DenseMatrix &other) const;
  std::vector<double> operator*(const std::vector<double> &vector) const;
  DenseMatrix transposed() const;

  /// Empty if the matrix is singular.
  std::optional<DenseMatrix> inverse() const;

  /// These two read the lower triangle of a symmetric matrix, and overwrite it with its Cholesky
  /// factor L. They are empty unless the matrix is positive definite.
  std::optional<std::vector<double>> solve_positive(std::vector<double> right);
  /// The last row of the inverse of L.
  std::optional<std::vector<double>> last_row_of_inverse_factor();

 private:
  bool factorize();

  std::size_t rows_, columns_;
  std::vector<double> values_;    ///< by columns
};

}    // namespace se1p

#endif
