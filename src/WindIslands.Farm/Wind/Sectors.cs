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
    public double Of(Func<int, double> value) => value(From) * (1 - Weight) + value(To) * Weight;
}

/// <summary>
/// Equal sectors, clockwise. They are spread over whole degrees, or an optimiser would hide turbines between their centres.
/// </summary>
internal readonly record struct Sectors(int Count, double FirstCentre)
{
    public double Width => 360.0 / Count;

    public Blend[] Spread(Spreading spreading)
    {
        var (count, first, width) = (Count, FirstCentre, Width);
        if (spreading == Spreading.None || count > 360)
            return [.. Enumerable.Range(0, count).Select(i => new Blend(first + i * width, i, i, 0, 1))];

        double[] positions = [.. Enumerable.Range(0, 360).Select(degree => (degree - first) * count / 360)];
        if (spreading == Spreading.Linear)
        {
            return
            [
                .. positions.Select(
                    (at, degree) =>
                        new Blend(
                            degree,
                            Wrap(Math.Floor(at)),
                            Wrap(Math.Floor(at) + 1),
                            at - Math.Floor(at),
                            1 / width
                        )
                ),
            ];
        }

        int[] owners = [.. positions.Select(at => Wrap(Math.Ceiling(at - 0.5)))];
        return
        [
            .. owners.Select((owner, degree) => new Blend(degree, owner, owner, 0, 1.0 / owners.AsSpan().Count(owner))),
        ];

        int Wrap(double sector) => ((int)sector % count + count) % count;
    }
}
