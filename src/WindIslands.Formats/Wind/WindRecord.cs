using WindIslands.Formats.Times;

namespace WindIslands.Formats.Wind;

/// <summary>One record of a series, in the file's own unit of speed. Null stands for a gap.</summary>
internal readonly record struct WindRecord(double? Direction, double? Speed)
{
    public Timestamp? Time { get; init; }

    public double? Weight { get; init; } = 1;

    /// <summary>Whether its direction is logged as calm or variable.</summary>
    public bool IsVariable { get; init; }

    /// <summary>Whether the file marks it as not to be used.</summary>
    public bool IsDisabled { get; init; }

    /// <summary>Whether it was logged as u and v.</summary>
    public bool IsOfComponents { get; private init; }

    /// <summary>From the air's motion towards east and north. The wind comes from the opposite side.</summary>
    public static WindRecord OfComponents(double? eastward, double? northward)
    {
        if (eastward is not { } u || northward is not { } v)
            return new(Direction: null, Speed: null);
        var signedDirection = double.RadiansToDegrees(Math.Atan2(-u, -v));
        return new((signedDirection + 360) % 360, double.Hypot(u, v)) { IsOfComponents = true };
    }
}
