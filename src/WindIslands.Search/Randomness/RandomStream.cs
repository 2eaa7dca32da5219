using System.Runtime.CompilerServices;
using WindIslands.Farm;

namespace WindIslands.Search.Randomness;

/// <summary>
/// SplitMix64 (Steele et al., 2014). Unlike the framework's generator, its state can be stored and its sequence never
/// changes.
/// </summary>
internal sealed class RandomStream(ulong state)
{
    public ulong State { get; private set; } = state;

    /// <summary>One of many unrelated streams of one seed.</summary>
    public static RandomStream Of(ulong seed, int stream) =>
        new RandomStream(new RandomStream(seed).NextBits() + (ulong)stream).Fork();

    public RandomStream Fork() => new(NextBits());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        State += 0x9E3779B97F4A7C15;
        var z = State;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    public double Uniform(double low, double high) => low + (high - low) * Uniform();

    public double LogUniform(double low, double high) => low * Portable.Pow(high / low, Uniform());

    public int Below(int count) => (int)(Uniform() * count);

    public bool Chance(double probability) => Uniform() < probability;

    /// <summary>Standard normal, by Box and Muller.</summary>
    public double Normal() => Math.Sqrt(-2 * Portable.Log(1 - Uniform())) * Portable.Cos(Math.Tau * Uniform());

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    public T[] Shuffled<T>(IEnumerable<T> items)
    {
        T[] shuffled = [.. items];
        for (var i = shuffled.Length - 1; i > 0; i--)
        {
            var j = Below(i + 1);
            (shuffled[i], shuffled[j]) = (shuffled[j], shuffled[i]);
        }
        return shuffled;
    }
}
