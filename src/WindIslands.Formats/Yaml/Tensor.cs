namespace WindIslands.Formats.Yaml;

/// <summary>Numbers in row-major order, with the length of each dimension.</summary>
internal sealed record Tensor(double[] Values, int[] Lengths)
{
    public int Rank => Lengths.Length;

    /// <summary>How far apart two neighbours along a dimension lie in <see cref="Values"/>.</summary>
    public int Stride(int dimension) => Lengths[(dimension + 1)..].Aggregate(1, (product, next) => product * next);

    /// <summary>Whether so many values are beyond the limit. Counted in a double, which cannot overflow.</summary>
    public static bool IsTooLarge(IEnumerable<double> lengths) =>
        lengths.Aggregate(1.0, (count, length) => count * length) > Limits.Values;
}
