using System.Text.Json.Serialization;

namespace WindIslands.Farm.Wind;

/// <summary>How a rose's sectors become directions.</summary>
internal enum Spreading
{
    /// <summary>Each whole degree takes its share of the sector that it lies in.</summary>
    Nearest,

    /// <summary>Each whole degree blends the two sectors whose centres it lies between.</summary>
    Linear,

    /// <summary>The sector centres alone.</summary>
    None,
}

/// <summary>One direction as a mix of two neighbouring sectors.</summary>
/// <param name="Direction">In degrees.</param>
/// <param name="From">One sector.</param>
/// <param name="To">The next.</param>
/// <param name="Weight">The part of <paramref name="To"/> in the mix.</param>
/// <param name="Share">The part of a sector's frequency that one direction gets.</param>
internal readonly record struct Blend(double Direction, int From, int To, double Weight, double Share)
{
    public static Blend Within(int sector, double direction, double share) =>
        new(direction, sector, sector, Weight: 0, share);

    public double Of(Func<int, double> value) => Between(value(From), value(To));

    public double Between(double from, double to) => from * (1 - Weight) + to * Weight;
}

/// <summary>
/// Equal sectors, clockwise. They are spread over whole degrees, or an optimiser would hide turbines between their
/// centres.
/// </summary>
internal readonly record struct Sectors(int Count, double FirstCentre)
{
    [JsonIgnore]
    public double Width => 360.0 / Count;

    public Blend[] Spread(Spreading spreading)
    {
        if (spreading == Spreading.None || Count > 360)
            return [.. Enumerable.Range(0, Count).Select(AtCentre)];
        var degrees = Enumerable.Range(0, 360);
        if (spreading == Spreading.Linear)
            return [.. degrees.Select(BetweenCentres)];
        int[] owners = [.. degrees.Select(Owner)];
        return [.. owners.Select((owner, degree) => Blend.Within(owner, degree, 1.0 / owners.AsSpan().Count(owner)))];
    }

    /// <summary>From north, as a <see cref="WindTable"/> has its directions.</summary>
    public Blend[] SpreadRising(Spreading spreading) =>
        [.. Spread(spreading).OrderBy(blend => (blend.Direction % 360 + 360) % 360)];

    private Blend AtCentre(int sector) => Blend.Within(sector, FirstCentre + sector * Width, share: 1);

    private Blend BetweenCentres(int degree)
    {
        var position = PositionOf(degree);
        var before = Math.Floor(position);
        return new(degree, Wrap(before), Wrap(before + 1), Weight: position - before, Share: 1 / Width);
    }

    private int Owner(int degree) => Wrap(Math.Ceiling(PositionOf(degree) - 0.5));

    /// <summary>In sectors from the first centre.</summary>
    private double PositionOf(int degree) => (degree - FirstCentre) * Count / 360;

    private int Wrap(double sector) => ((int)sector % Count + Count) % Count;
}
