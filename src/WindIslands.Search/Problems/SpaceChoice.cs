using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wind;
using WindIslands.Search.Constraints;
using WindIslands.Search.Spaces;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>
/// Chooses where the search may put each type: anywhere, on a grid, or on the points of a wind resource.
/// </summary>
/// <param name="needsCells">Whether the algorithm can only choose among given places.</param>
internal sealed class SpaceChoice(Study study, bool needsCells, ConstraintSet constraints)
{
    private readonly ResourcePoints? _points = study.Resource?.Map as ResourcePoints;

    /// <summary>The study's, or the one that was made for it.</summary>
    private Grid? _grid;

    public bool IsContinuous => !needsCells && study.Site.Grid is null && _points is null;

    /// <returns>By type. Types outside the mix get the first's.</returns>
    public SearchSpace[] ForEachType(double spacing, int turbines, ICollection<string> notes)
    {
        if (study.Site is { Boundary: [], Grid: null } && _points is null)
        {
            throw new InputException(
                "site.boundary: the study has none, so there is nowhere to place turbines. Add site.boundary or "
                    + "site.grid."
            );
        }
        if (!IsContinuous && study.OptionsOf(LatticePattern.Key) is not null)
        {
            var (given, remedy) =
                needsCells ? ($"{study.Search.Algorithm.Name} has a grid of its own", "Use the memetic algorithm")
                : _points is null ? ("site.grid gives the places already", "Remove one of the two")
                : ("the wind is known only at scattered points", "Use a grid (.wrg)");
            throw new InputException($"pattern: the search cannot choose a lattice, since {given}. {remedy}.");
        }

        var needsGrid = !IsContinuous && _points is null;
        _grid = study.Site.Grid ?? (needsGrid ? ImpliedGrid.Over(study, spacing, turbines, notes) : null);

        var types = study.Types();
        var placed = study.PlacedMix().Types;
        Dictionary<Site, SearchSpace> freeSpaces = new(ReferenceEqualityComparer.Instance);
        var spaces = placed.ToDictionary(type => type, SpaceOf);
        return [.. types.Select((_, type) => spaces.GetValueOrDefault(type) ?? spaces[placed[0]])];

        SearchSpace SpaceOf(int type)
        {
            var site = study.Site.For(types[type]);
            if (!IsContinuous)
                return CellsOf(point => constraints.Allow([new(point, type)], Scope.Places));

            // Types share one where no setback depends on the type.
            if (!freeSpaces.TryGetValue(site, out var space))
                freeSpaces.Add(site, space = new FreeSpace(new(site)));
            return space;
        }
    }

    /// <summary>Where any of some types may stand: as the largest rotor may, unless another's tips give a wider setback.</summary>
    /// <param name="spaces">From <see cref="ForEachType"/>.</param>
    public SearchSpace ForAll(int[] placed, SearchSpace[] spaces)
    {
        var (site, types) = (study.Site, study.Types());
        var largest = placed.MaxBy(type => types[type].Diameter);
        var taller = placed.Max(type => types[type].TipHeight()) - types[largest].TipHeight();
        if (
            taller == 0
            || (site.SetbackTipHeights is null && site.Exclusions.All(shape => shape.MarginTipHeights is null))
        )
            return spaces[largest];
        return IsContinuous
            ? new FreeSpace(new(site.For(types[largest] with { HubHeight = types[largest].HubHeight + taller })))
            : CellsOf(point => placed.All(type => constraints.Allow([new(point, type)], Scope.Places)));
    }

    private SearchSpace CellsOf(Converter<Point, bool> isAllowed)
    {
        if (_grid is not null)
            return new CellSpace(_grid, isAllowed);
        Point[] allowed = [.. _points!.Positions.Distinct().Where(point => isAllowed(point))];
        if (allowed.Length == 0)
        {
            throw new InputException(
                "wind: the resource has scattered points, which alone can take turbines, and none of them lies on the "
                    + "buildable site. Check the coordinates, or use a grid (.wrg)."
            );
        }
        return new PointSpace(allowed);
    }
}

/// <summary>A grid for an algorithm that needs one, where the study has none.</summary>
internal static class ImpliedGrid
{
    /// <summary>About as many as a binary genome can still search.</summary>
    private const double MostCellsPerTurbine = 20;

    private const double MostCellsPerSide = 1000;

    /// <summary>Centred on the site, with cells as close as the spacing and those limits allow.</summary>
    public static Grid Over(Study study, double spacing, int turbines, ICollection<string> notes)
    {
        var area = new BuildableArea(study.Site);
        var size = area.Bounds.Size;
        var searchablePitch = Math.Sqrt(area.SquareMetres / (MostCellsPerTurbine * turbines));
        var storablePitch = Math.Sqrt(size.X * size.Y) / MostCellsPerSide;
        var pitch = Math.Ceiling(Math.Max(spacing, Math.Max(searchablePitch, storablePitch)));

        var nx = (int)(size.X / pitch) + 1;
        var ny = (int)(size.Y / pitch) + 1;
        var slack = size - new Point(nx - 1, ny - 1) * pitch;
        var origin = (area.Bounds.Min + slack * 0.5).ToMillimetres();
        notes.Add(
            $"{study.Search.Algorithm.Name} needs a grid and the study has none, so one of {nx} × {ny} points "
                + $"{pitch} m apart was made. Set site.grid to choose another."
        );
        return new(origin.X, origin.Y, pitch, pitch, nx, ny);
    }
}
