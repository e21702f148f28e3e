"""The peer for the exact method: scikit-learn, with the covariance that releng/bench gives FieldFuse."""
import sys

import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import Matern


def main(train_file: str, test_file: str) -> None:
    train = np.loadtxt(train_file, delimiter=",", skiprows=1)
    test = np.loadtxt(test_file, delimiter=",", skiprows=1)
    kernel = 1.79 * Matern([0.024, 0.0159], nu=1.5) + 2.16 * Matern([0.564, 0.339], nu=0.5)
    level = train[:, 2].mean()
    model = GaussianProcessRegressor(kernel, alpha=0.029, optimizer=None).fit(train[:, :2], train[:, 2] - level)
    mean, _ = model.predict(test[:, :2], return_std=True)
    print("rmse", np.sqrt(np.mean((mean + level - test[:, 2]) ** 2)))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
