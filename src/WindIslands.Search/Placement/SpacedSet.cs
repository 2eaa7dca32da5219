using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Placement;

/// <summary>
/// A growing layout that takes a turbine only if it keeps the rules. Spacing is tested in constant time.
/// </summary>
internal sealed class SpacedSet
{
    private readonly PlacementRules _rules;
    private readonly List<Turbine> _turbines = [];

    /// <summary>Squares as wide as the spacing, so that only the nine round a turbine can crowd it.</summary>
    private readonly Dictionary<(long Column, long Row), List<Turbine>> _squares = [];

    public SpacedSet(PlacementRules rules)
    {
        _rules = rules;
        foreach (var neighbour in rules.Standing)
            Occupy(neighbour);
    }

    private ReadOnlySpan<Turbine> Turbines => CollectionsMarshal.AsSpan(_turbines);

    public Layout ToLayout() => [.. _turbines];

    /// <summary>
    /// Takes places in order, each for the type that packs best, until it holds <paramref name="count"/>.
    /// </summary>
    public void Fill(IEnumerable<Point> places, int count)
    {
        var next = _rules.Mix.NextToPack(Turbines);
        foreach (var place in places)
        {
            if (_turbines.Count >= count || next is not { } type)
                return;
            if (TryAdd(new(place, type)))
                next = _rules.Mix.NextToPack(Turbines);
        }
    }

    /// <summary>Like <see cref="Fill"/>, but with so many places drawn from each type's own space.</summary>
    public void FillAtRandom(int draws, int count, RandomStream random)
    {
        var next = _rules.Mix.NextToPack(Turbines);
        for (var draw = 0; draw < draws && _turbines.Count < count && next is { } type; draw++)
        {
            if (TryAdd(_rules.Sample(type, random)))
                next = _rules.Mix.NextToPack(Turbines);
        }
    }

    /// <summary>That the mix admits its type is for the caller to know.</summary>
    public bool TryAdd(Turbine turbine)
    {
        if (IsCrowded(turbine) || !_rules.PassesFilters(turbine, Turbines))
            return false;
        _turbines.Add(turbine);
        Occupy(turbine);
        return true;
    }

    private (long Column, long Row) SquareOf(Point point) =>
        ((long)Math.Floor(point.X / _rules.Spacing.Widest), (long)Math.Floor(point.Y / _rules.Spacing.Widest));

    private void Occupy(Turbine turbine)
    {
        var square = SquareOf(turbine.Position);
        _squares.TryAdd(square, []);
        _squares[square].Add(turbine);
    }

    private bool IsCrowded(Turbine turbine)
    {
        var own = SquareOf(turbine.Position);
        for (var row = own.Row - 1; row <= own.Row + 1; row++)
        {
            for (var column = own.Column - 1; column <= own.Column + 1; column++)
            {
                var occupants = CollectionsMarshal.AsSpan(_squares.GetValueOrDefault((column, row)));
                if (!_rules.Spacing.HasRoom(turbine, occupants))
                    return true;
            }
        }
        return false;
    }
}
