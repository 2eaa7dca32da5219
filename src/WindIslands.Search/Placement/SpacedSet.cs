using System.Runtime.InteropServices;
using WindIslands.Farm.Layouts;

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
        foreach (var neighbour in rules.Neighbours)
            Occupy(neighbour);
    }

    public Layout ToLayout() => [.. _turbines];

    /// <summary>Takes candidates in order until it holds <paramref name="count"/>.</summary>
    public void Fill(IEnumerable<Turbine> candidates, int count)
    {
        foreach (var candidate in candidates.TakeWhile(_ => _turbines.Count < count))
        {
            if (IsCrowded(candidate) || !_rules.PassesFilters(candidate, CollectionsMarshal.AsSpan(_turbines)))
                continue;
            _turbines.Add(candidate);
            Occupy(candidate);
        }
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
