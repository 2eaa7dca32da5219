using WindIslands.Formats.Topics;

namespace WindIslands;

/// <summary>The cable from one turbine towards a substation.</summary>
public sealed class ArrayCable
{
    internal ArrayCable(CableEntry entry)
    {
        Turbine = entry.Turbine;
        Parent = entry.Parent;
        Type = entry.Type;
        Load = entry.Load;
        Metres = entry.Metres;
        Path = [.. entry.Points.Select(point => (point.X, point.Y))];
    }

    /// <summary>The turbine, as <c>cables.csv</c> calls it.</summary>
    public string Turbine { get; }

    /// <summary>The turbine or substation that it leads to.</summary>
    public string Parent { get; }

    /// <summary>Its name among the study's cable types.</summary>
    public string Type { get; }

    /// <summary>The turbines that it carries, its own included.</summary>
    public int Load { get; }

    /// <summary>Its length.</summary>
    public double Metres { get; }

    /// <summary>From the turbine to its parent, with both ends, in the layout's coordinates.</summary>
    public IReadOnlyList<(double X, double Y)> Path { get; }
}
