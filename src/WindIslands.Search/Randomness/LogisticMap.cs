namespace WindIslands.Search.Randomness;

/// <summary>The chaotic map x ← 4x(1 − x), from which Liu and Wang draw all their numbers.</summary>
/// <param name="value">Where it stands; zero to start anywhere.</param>
/// <param name="reseed">
/// In floating point the map can land on a fixed point, 0 or 0.75, and is then restarted from this.
/// </param>
internal sealed class LogisticMap(double value, RandomStream reseed)
{
    public double Value { get; private set; } = value;

    public int Below(int count)
    {
        Value = 4 * Value * (1 - Value);
        while (Value is <= 0 or >= 1 or 0.75)
            Value = reseed.Uniform();
        return (int)(Value * count);
    }
}
