using WindIslands.Farm.Sites;

namespace WindIslands.Farm.Moves;

/// <summary>
/// A layout that is changed one turbine at a time, in O(N) each. To move a turbine, remove it, ask for the gain at
/// as many places as wished, and add it at one. It allocates nothing, and each thread needs its own.
/// </summary>
internal abstract class MoveScorer
{
    public abstract ReadOnlySpan<Point> Layout { get; }

    public int Count => Layout.Length;

    /// <summary>MWh a year, as the running sum of all changes.</summary>
    public double Energy { get; protected set; }

    public void Reset(ReadOnlySpan<Point> layout)
    {
        Clear();
        foreach (var point in layout)
            Add(point);
    }

    /// <summary>The energy that one more turbine here would add; minus infinity if it is within the spacing of another.</summary>
    public abstract double Gain(Point point, double spacing);

    /// <summary>Appends a turbine and returns the energy that it adds.</summary>
    public abstract double Add(Point point);

    /// <summary>Appends a turbine unless it is within the spacing of another.</summary>
    public bool TryAdd(Point point, double spacing)
    {
        if (IsCrowded(point, spacing))
            return false;
        Add(point);
        return true;
    }

    /// <summary>Takes a turbine out, puts the last in its place, and returns the energy that it had added.</summary>
    public abstract double Remove(int turbine);

    protected abstract bool IsCrowded(Point point, double spacing);

    protected abstract void Clear();
}
