-- Runs after the set-up of docs/editors.md, in the shop's Till.java, which calls a method that is not there.
-- Writes what it sees to standard output, as JSON.
local seen = {}

local function encoding()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1].offset_encoding
end

local function request(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, encoding()), more or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, method, params, 60000))
  return answer.result
end

local function javas_error()
  local first = vim.diagnostic.get(0)[1]
  return first and first.source == "Java" and first
end

local function session()
  vim.wait(240000, javas_error)
  seen.diagnostic = { javas_error().message, javas_error().lnum, javas_error().col }
  vim.fn.search("nothing")
  vim.api.nvim_set_current_line('String s = f"é {item?.get')
  vim.cmd("set virtualedit=onemore hidden | normal! $l")
  seen.completions = vim.tbl_map(function(item) return item.label end, request("textDocument/completion").items)
  vim.api.nvim_set_current_line("")
  vim.fn.search([[twice!.*\zsprice]])
  seen.hover = request("textDocument/hover").contents.value
  seen.definition = request("textDocument/definition")[1].uri
  vim.lsp.util.apply_workspace_edit(request("textDocument/rename", { newName = "cost" }), encoding())
  vim.cmd("silent wall")
end

seen.failure = select(2, pcall(session))
io.stdout:write(vim.json.encode(seen))
vim.cmd("qall!")
