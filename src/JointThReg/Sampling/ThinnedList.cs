namespace JointThReg.Sampling;

/// <summary>Keeps evenly spaced items of a sequence of unknown length: when full, it drops every other one.</summary>
internal sealed class ThinnedList<T>(int capacity)
{
    private List<T> _items = [];
    private int _stride = 1;
    private int _offered;

    public IReadOnlyList<T> Items => _items;

    /// <inheritdoc cref="StateFile.List"/>
    public void SaveOrRestore(StateFile file, T blank, Func<T, T> item)
    {
        (_stride, _offered) = (file.Value(_stride), file.Value(_offered));
        file.List(_items, blank, item);
    }

    public void Offer(Func<T> create)
    {
        if (_offered++ % _stride != 0)
            return;
        if (_items.Count == capacity)
        {
            (_items, _stride) = ([.. _items.Where((_, i) => i % 2 == 0)], 2 * _stride);
            if (capacity % 2 == 1)
                return;
        }
        _items.Add(create());
    }
}
