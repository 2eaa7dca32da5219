namespace WindIslands.Farm.Moves;

/// <summary>Fits samples as a sum of columns, by Gram–Schmidt orthogonalisation.</summary>
internal sealed class LeastSquares
{
    private readonly double[][] _columns;
    private readonly List<double[]> _orthogonal = [];

    public LeastSquares(double[][] columns)
    {
        _columns = columns;
        foreach (var column in columns)
            _orthogonal.Add(Residual(column));
    }

    public static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    public static void AddScaled(double[] target, double[] source, double factor)
    {
        for (var i = 0; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>What the columns cannot explain.</summary>
    public double[] Residual(double[] samples)
    {
        double[] rest = [.. samples];
        foreach (var axis in _orthogonal)
            AddScaled(rest, axis, -Dot(rest, axis) / Dot(axis, axis));
        return rest;
    }

    /// <summary>One coefficient for each column.</summary>
    public double[] Fit(double[] samples)
    {
        double[] rest = [.. samples];
        var coefficients = new double[_columns.Length];
        for (var term = _columns.Length - 1; term >= 0; term--)
        {
            var axis = _orthogonal[term];
            coefficients[term] = Dot(rest, axis) / Dot(axis, axis);
            AddScaled(rest, _columns[term], -coefficients[term]);
        }
        return coefficients;
    }
}
