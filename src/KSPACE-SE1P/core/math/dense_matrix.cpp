// SPDX-License-Identifier: GPL-2.0-or-later

#include "core/math/dense_matrix.h"

#define EIGEN_DONT_PARALLELIZE    // the callers have threads of their own
#include <Eigen/Cholesky>
#include <Eigen/LU>

namespace se1p {
namespace {

using MatrixView = Eigen::Map<Eigen::MatrixXd>;
using ConstMatrixView = Eigen::Map<const Eigen::MatrixXd>;

template <class View, class Values> View view_of(Values &values, std::size_t rows)
{
  return {values.data(), static_cast<Eigen::Index>(rows),
          static_cast<Eigen::Index>(rows == 0 ? 0 : values.size() / rows)};
}

Eigen::Map<Eigen::VectorXd> column_of(std::vector<double> &values)
{
  return {values.data(), static_cast<Eigen::Index>(values.size())};
}

}    // namespace

DenseMatrix DenseMatrix::operator*(const DenseMatrix &other) const
{
  DenseMatrix product(rows_, other.columns_);
  if (!values_.empty())
    view_of<MatrixView>(product.values_, rows_) =
        view_of<ConstMatrixView>(values_, rows_)
            .lazyProduct(view_of<ConstMatrixView>(other.values_, other.rows_));
  return product;
}

std::vector<double> DenseMatrix::operator*(const std::vector<double> &vector) const
{
  DenseMatrix column(vector.size(), 1);
  column.values_ = vector;
  return (*this * column).values_;
}

DenseMatrix DenseMatrix::transposed() const
{
  DenseMatrix result(columns_, rows_);
  if (!values_.empty())
    view_of<MatrixView>(result.values_, columns_) =
        view_of<ConstMatrixView>(values_, rows_).transpose();
  return result;
}

std::optional<DenseMatrix> DenseMatrix::inverse() const
{
  DenseMatrix result(rows_, rows_);
  if (values_.empty()) return result;
  const Eigen::FullPivLU<Eigen::MatrixXd> factors(view_of<ConstMatrixView>(values_, rows_));
  if (!factors.isInvertible()) return std::nullopt;
  view_of<MatrixView>(result.values_, rows_) = factors.inverse();
  return result;
}

bool DenseMatrix::factorize()
{
  auto matrix = view_of<MatrixView>(values_, rows_);
  return Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(matrix).info() == Eigen::Success &&
      matrix.diagonal().allFinite();
}

std::optional<std::vector<double>> DenseMatrix::solve_positive(std::vector<double> right)
{
  if (!factorize()) return std::nullopt;
  const auto factor = view_of<ConstMatrixView>(values_, rows_);
  factor.triangularView<Eigen::Lower>().solveInPlace(column_of(right));
  factor.transpose().triangularView<Eigen::Upper>().solveInPlace(column_of(right));
  return right;
}

std::optional<std::vector<double>> DenseMatrix::last_row_of_inverse_factor()
{
  if (!factorize()) return std::nullopt;
  std::vector<double> row(rows_);
  row.back() = 1.0;
  const auto factor = view_of<ConstMatrixView>(values_, rows_);
  factor.transpose().triangularView<Eigen::Upper>().solveInPlace(column_of(row));
  return row;
}

}    // namespace se1p
