package io.resolvent.spark;

import io.resolvent.datasets.DataFileException;
import io.resolvent.datasets.internal.libsvm.LabelledRows;
import java.util.Iterator;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;

/** The rows of a partition of a DataFrame of a label and a feature vector. */
final class DataFrameSource implements Chunk.Source {
    static final String NAME = "the DataFrame";

    private final Iterator<Row> partition;
    private final int featureCount;
    private long row;

    DataFrameSource(Iterator<Row> partition, int featureCount) {
        this.partition = partition;
        this.featureCount = featureCount;
    }

    @Override
    public boolean readRow(LabelledRows rows) throws DataFileException {
        if (!partition.hasNext()) {
            return false;
        }
        Row sample = partition.next();
        row++;
        if (sample.isNullAt(0) || !Double.isFinite(sample.getDouble(0))) {
            throw fault("the label is " + sample.get(0));
        } else if (sample.isNullAt(1)) {
            throw fault("the feature vector is null");
        }
        addFeatures(sample.<Vector>getAs(1), rows);
        rows.endRow(sample.getDouble(0));
        return true;
    }

    private void addFeatures(Vector features, LabelledRows rows) throws DataFileException {
        if (features.size() != featureCount) {
            throw fault("there are " + features.size() + " features, but the first row has " + featureCount);
        }
        SparseVector nonzeros = features.toSparse();
        for (int k = 0; k < nonzeros.indices().length; k++) {
            if (!Double.isFinite(nonzeros.values()[k])) {
                throw fault("the feature at index " + nonzeros.indices()[k] + " is " + nonzeros.values()[k]);
            }
            rows.addFeature(nonzeros.indices()[k], nonzeros.values()[k]);
        }
    }

    private DataFileException fault(String reason) {
        return new DataFileException(NAME, row, reason);
    }

    @Override
    public long line() {
        return row;
    }
}
