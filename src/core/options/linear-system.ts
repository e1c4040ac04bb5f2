/**
 * Solves matrix × x = values by elimination, in place: x replaces `values`, and the matrix (by rows) is spent.
 * Rows are not exchanged, so the diagonal must carry the weight.
 */
export function solveInPlace(matrix: Float64Array, values: Float64Array): void {
  const size = values.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = pivot + 1; row < size; row++) {
      const factor = matrix[row * size + pivot] / matrix[pivot * size + pivot];
      for (let column = pivot + 1; column < size; column++) {
        matrix[row * size + column] -= factor * matrix[pivot * size + column];
      }
      values[row] -= factor * values[pivot];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let column = row + 1; column < size; column++)
      values[row] -= matrix[row * size + column] * values[column];
    values[row] /= matrix[row * size + row];
  }
}
