using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Simd;
using WindIslands.Search;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Studies;

/// <summary>
/// Takes a few turbines of a run's own study through what its search computes with: the packer, the exact wake model,
/// the guide for moves, and the random streams. It uses the search's own code alone, so it
/// tells machines apart only by what the search depends on.
/// </summary>
internal static class ProofCalculation
{
    /// <summary>More than the widest vector holds, so that the order of sums shows.</summary>
    private const int Turbines = 24;

    private const int RandomDraws = 500;
    private const double WidestRatio = 1000;

    public static ArithmeticProof Of(Study study, Evolution evolution)
    {
        var packing = evolution.Packing;
        var workspace = evolution.NewWorkspace();
        var neighbours = packing.OrderBy(turbine => turbine.Position.SquaredDistanceTo(packing[0].Position));
        Turbine[] sample = [.. neighbours.Take(Turbines)];
        double[] results =
        [
            .. packing.Positions.SelectMany(position => new[] { position.X, position.Y }),
            .. ExactScores(sample, workspace),
            .. MoveScores(sample, workspace.Scorer, study.SpacingRule()),
            .. Draws(),
        ];
        var hash = SHA256.HashData(MemoryMarshal.AsBytes(results.AsSpan()));
        return new(BinaryPrimitives.ReadUInt64LittleEndian(hash), DescribeMachine());
    }

    /// <summary>Of the first turbine, the first two, and so on: one sum alone could round alike by chance.</summary>
    private static IEnumerable<double> ExactScores(Turbine[] sample, Workspace workspace)
    {
        for (var count = 1; count <= sample.Length; count++)
        {
            var score = workspace.Score([.. sample[..count]]).Score;
            yield return score.EnergyMwh;
            yield return score.Cost;
            yield return score.CableMetres;
            yield return score.Violation;
        }
    }

    private static IEnumerable<double> MoveScores(Turbine[] sample, MoveScorer scorer, SpacingRule spacing)
    {
        scorer.Reset(sample);
        for (var index = 0; index < sample.Length; index++)
        {
            var turbine = scorer.Turbines[index];
            yield return scorer.Remove(index);
            yield return scorer.Gain(turbine, spacing);
            yield return scorer.Add(turbine);
        }
    }

    private static IEnumerable<double> Draws()
    {
        var random = new RandomStream(0);
        for (var draw = 0; draw < RandomDraws; draw++)
        {
            yield return random.Normal();
            yield return random.LogUniform(1, WidestRatio);
        }
    }

    private static string DescribeMachine() =>
        $"{RuntimeInformation.ProcessArchitecture} with {DescribeVectors()}, "
        + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";

    private static string DescribeVectors() =>
        VectorWidths.InUse switch
        {
            VectorWidth.Bits512 => "512-bit vectors",
            VectorWidth.Bits256 => "256-bit vectors",
            VectorWidth.Bits128 => "128-bit vectors",
            _ => "no vectors",
        };
}
