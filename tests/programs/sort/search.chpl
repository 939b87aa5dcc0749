use Search, Sort;

const primes = [2, 3, 5, 7, 11];
writeln(binarySearch(primes, 7), binarySearch(primes, 4), binarySearch(primes, 1), binarySearch(primes, 12));
writeln(linearSearch(primes, 5), linearSearch(primes, 6), search(primes, 2, lo = 1), search(primes, 6, sorted = true));

const strided: [10..40 by 10] string = ["d", "c", "b", "a"];
writeln(binarySearch(strided, "b", new reverseComparator()), binarySearch(strided, "bb", new reverseComparator()),
        search(strided, "a", hi = 30));

const empty: [1..0] real;
writeln(binarySearch(empty, 1.0));
