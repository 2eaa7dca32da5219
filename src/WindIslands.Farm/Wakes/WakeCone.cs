namespace WindIslands.Farm.Wakes;

/// <summary>The places less than HalfWidth + Slope·x from a wake's axis, up to Length downwind.</summary>
internal readonly record struct WakeCone(double HalfWidth, double Slope, double Length = WakeCone.Endless)
{
    /// <summary>Beyond any site, yet finite in single precision.</summary>
    public const double Endless = 1e30;

    public bool Holds(double downwind, double aside) =>
        downwind > 0 && downwind <= Length && aside < HalfWidth + Slope * downwind;

    public WakeCone Union(WakeCone other) =>
        new(Math.Max(HalfWidth, other.HalfWidth), Math.Max(Slope, other.Slope), Math.Max(Length, other.Length));
}
