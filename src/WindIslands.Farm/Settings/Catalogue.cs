namespace WindIslands.Farm.Settings;

/// <summary>All the wake models, cost models or algorithms.</summary>
internal sealed class Catalogue<TFactory>(string kind, params ModelDescriptor<TFactory>[] descriptors)
{
    public IReadOnlyList<ModelDescriptor<TFactory>> Descriptors => descriptors;

    public ModelDescriptor<TFactory> this[string name] =>
        descriptors.FirstOrDefault(descriptor => descriptor.Name == name) ?? throw Unknown(name);

    private InputException Unknown(string name)
    {
        var known = string.Join(", ", descriptors.Select(descriptor => descriptor.Name));
        return new($"There is no {kind} '{name}'. Use one of {known}.");
    }
}

/// <summary>Something that a study can name, with its study keys and the function that makes it.</summary>
internal sealed record ModelDescriptor<TFactory>(
    string Name,
    string Description,
    IReadOnlyList<Parameter> Parameters,
    TFactory Create
);
