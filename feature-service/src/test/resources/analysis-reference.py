"""Prints the expected values of AnalysisStageTest, from SciPy and scikit-learn."""
import numpy as np
from scipy import stats
from sklearn.feature_selection import mutual_info_classif
from sklearn.metrics import mutual_info_score

row = np.arange(600)
taxon = row % 7 % 3


def noise(step):
    return (row * row * step + row * 31) % 10007 / 10007


def floats(values):
    return values.astype(np.float32).astype(float)


features = {
    "shifted": floats(np.sqrt(noise(17) + row / 1e4) + 0.2 * taxon - 1),
    "tied": floats(np.floor(4 * noise(29)) + (taxon == 2)),
    "unrelated": floats(np.sqrt(noise(43) + row / 1e4)),
    "gappy": floats(np.where(row % 5 == 0, np.nan, np.sqrt(noise(59) + row / 1e4) * (1 + taxon))),
}
for name, values in features.items():
    known = ~np.isnan(values)
    groups = [values[known & (taxon == k)] for k in range(3)]
    mi = [mutual_info_classif(values[known, None], taxon[known], random_state=seed)[0] for seed in range(50)]
    print(name, *stats.kruskal(*groups), *stats.f_oneway(*groups), "MI", np.mean(mi), "SD", np.std(mi))

name = (taxon + (row % 4 == 0)) % 2
table = stats.contingency.crosstab(name, taxon)[1]
print("name", mutual_info_score(name, taxon), *stats.chi2_contingency(table, lambda_="log-likelihood")[:2])

soil = np.column_stack([features["tied"], features["unrelated"]])
soil -= soil.mean(0)
between = sum((taxon == k).sum() * np.outer(soil[taxon == k].mean(0), soil[taxon == k].mean(0)) for k in range(3))
pillai = np.trace(between @ np.linalg.pinv(soil.T @ soil))
f = 597 / 2 * pillai / (2 - pillai)
print("MANOVA", pillai, f, stats.f.sf(f, 4, 2 * 597))
