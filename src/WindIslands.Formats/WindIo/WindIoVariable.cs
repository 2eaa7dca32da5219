using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A variable of a windIO resource: its numbers, and the names of their dimensions.</summary>
internal sealed class WindIoVariable
{
    private readonly YamlValue _written;
    private readonly Tensor _tensor;
    private readonly string[] _dimensions;

    private WindIoVariable(YamlValue written, Tensor tensor, string[] allowed)
    {
        (_written, _tensor) = (written, tensor);
        _dimensions = DimensionsOf(written) ?? [.. allowed.Take(tensor.Rank)];
        CheckDimensions(allowed);
    }

    public double[] Values => _tensor.Values;

    /// <param name="allowed">The dimensions that it may vary along, in the order assumed where it names none.</param>
    public static WindIoVariable Read(YamlValue written, params string[] allowed) =>
        new(written, WindIoFile.Data(written).Tensor(), allowed);

    /// <summary>Like <see cref="Read"/>, but whatever is no number becomes NaN.</summary>
    public static WindIoVariable ReadWithGaps(YamlValue written, params string[] allowed) =>
        new(written, WindIoFile.Data(written).TensorWithGaps(), allowed);

    /// <returns>Null where it names none.</returns>
    public static string[]? DimensionsOf(YamlValue written) =>
        written.At("dims")?.Items.Select(dimension => dimension.Text).ToArray();

    /// <summary>Whether a variable has more than one value along any of these dimensions.</summary>
    public static bool VariesAlong(YamlValue written, params string[] dimensions)
    {
        var named = DimensionsOf(written) ?? [];
        return named.Intersect(dimensions).Any()
            && named
                .Zip(WindIoFile.Data(written).TensorWithGaps().Lengths)
                .Any(axis => dimensions.Contains(axis.First) && axis.Second > 1);
    }

    /// <summary>The step through <see cref="Values"/> along a dimension, or zero where that is left out.</summary>
    /// <param name="length">How long it must be.</param>
    /// <param name="isOptional">Whether one value may stand for the whole length.</param>
    public int Stride(string dimension, int length, bool isOptional = false)
    {
        var index = Array.IndexOf(_dimensions, dimension);
        if (index < 0 && (isOptional || length <= 1))
            return 0;
        if (index < 0 || _tensor.Lengths[index] != length)
            throw _written.Fault($"its data should have {length} values along {dimension}. Check its data and dims.");
        return _tensor.Stride(index);
    }

    private void CheckDimensions(string[] allowed)
    {
        if (_dimensions.Length != _tensor.Rank || _dimensions.Distinct().Count() < _dimensions.Length)
            throw _written.Fault(
                $"its data has {_tensor.Rank} dimensions, which its dims do not name once each. Make them agree."
            );
        foreach (var (dimension, length) in _dimensions.Zip(_tensor.Lengths))
        {
            if (length == 1 || allowed.Contains(dimension))
                continue;
            var feature = $"wind in this form that varies along '{dimension}'";
            throw WindIoFile.Lacks(_written, feature, "Give the wind at one place, or as Weibull roses over x and y.");
        }
    }
}
