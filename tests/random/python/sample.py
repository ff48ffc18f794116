import os.path as path, sys
from . import sibling
from ...deep.down import (first as one, second,)
from .. import *

@cache
@route.get('/', methods=['GET'], **options)
async def handle(request, depth: int = 0, /, retries=3, *rest, strict: bool, **extra,) -> None:
    global seen, count
    async with connect() as link, lock:
        async for row in link.rows[1:, ::2, ...]:
            yield await row

class Stack(Base, metaclass=Meta):
    items: list = []

    def push(self, *, item): # type: method
        self.items += [item]; return self,

    def drain(self):
        while (top := self.pop()) is not None:
            yield from top
        else:
            del self.items[:], self.top

try:
    first, *others = table = {key: value for key, value in pairs if key not in seen}
except (KeyError, ValueError) as error:
    raise Failure('bad' 'table') from error
except:
    pass
else:
    merged = {**table, 'size': -2 ** -1, }
finally:
    assert not {*others, 1} or a < b <= c, f'never'

if x if y else z:
    total = sum(n * n for n in range(10) if lambda: n)  # type: int
elif lambda a, b=1, /, *c, d, **e: a @ b // ~d:
    print(*args, sep='', end=(yield))
